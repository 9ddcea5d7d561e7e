"use literals";
import type { Port } from "../../types.ts";

export const x: Set<Port> = [80, 0, 70000];
