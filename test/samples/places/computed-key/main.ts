"use literals";
import type { Even } from "../../types.ts";

const k = "a";
const o: Record<string, Even> = { [k]: 2 };
export const x = o.a;
