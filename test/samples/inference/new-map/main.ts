"use literals";
import type { Even } from "../../types.ts";

const m: Map<string, Even> = new Map([["k", 2]]);
export const x = m.get("k");
