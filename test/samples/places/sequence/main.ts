"use literals";
import type { Even } from "../../types.ts";

const take = (e: Even) => e;

export const x: Even = (take(0), 2);
