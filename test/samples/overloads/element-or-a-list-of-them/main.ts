"use literals";
import type { Even } from "../../types.ts";

const first: Even[] = [2];
export const x = first.concat(4, [6]);
