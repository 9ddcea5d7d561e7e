"use literals";
import type { Cents } from "../../cents.ts";

export const x: Set<number> = [0.5 as Cents, 7];
