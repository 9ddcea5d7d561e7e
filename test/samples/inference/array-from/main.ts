"use literals";
import type { Even } from "../../types.ts";

const all: Even[] = Array.from([2]);
export const x = all[0];
