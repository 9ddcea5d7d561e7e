"use literals";
import type { Even } from "../../types.ts";

const o: { a: { b: Even[] } } = { a: { b: [2] } };
export const x = o.a.b[0];
