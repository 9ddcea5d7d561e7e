"use literals";
import type { Even } from "../../types.ts";

const all: Even[] = ["a"].map(() => 2);
export const x = all[0];
