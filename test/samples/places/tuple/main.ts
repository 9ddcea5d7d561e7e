"use literals";
import type { Even } from "../../types.ts";

const pair: [string, Even] = ["a", 2];
export const x = pair[1];
