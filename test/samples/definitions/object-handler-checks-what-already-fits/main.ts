"use literals";
import type { Range } from "./range.ts";

export const a: Range = { from: 2, to: 1 };
export const b: Range = { from: Date.now(), to: 1 };
