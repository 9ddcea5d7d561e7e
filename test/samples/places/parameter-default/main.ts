"use literals";
import type { Even } from "../../types.ts";

export const x = ((y: Even = 2) => y)();
