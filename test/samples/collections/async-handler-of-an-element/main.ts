"use literals";
import type { Slow } from "./slow.ts";

export const x: Set<Slow> = [1, 2];
