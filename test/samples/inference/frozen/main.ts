"use literals";
import type { Even } from "../../types.ts";

const o: Readonly<{ p: Even }> = Object.freeze({ p: 2 });
export const x = o.p;
