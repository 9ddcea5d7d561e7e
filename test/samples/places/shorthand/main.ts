"use literals";
import type { Even } from "../../types.ts";

const a = 2;
const o: { a: Even } = { a };
export const x = o.a;
