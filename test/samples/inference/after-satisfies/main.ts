"use literals";
import type { Even } from "../../types.ts";

const o = { a: 0 } satisfies { a: Even };
o.a = 2;
export const x = o.a;
