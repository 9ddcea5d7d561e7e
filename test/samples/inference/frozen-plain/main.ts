"use literals";
import type { Even } from "../../types.ts";

const o: { p: Even } = Object.freeze({ p: 2 });
export const x = o.p;
