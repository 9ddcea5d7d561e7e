"use literals";
import type { Even } from "../../types.ts";

const o: Record<string, Even> = { a: 2 };
export const x = o.a;
