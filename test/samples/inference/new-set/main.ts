"use literals";
import type { Even } from "../../types.ts";

const s: Set<Even> = new Set([2]);
export const [x] = s;
