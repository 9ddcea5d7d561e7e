"use literals";
import type { Even } from "../../types.ts";

export const x: Set<Even> = [2, 4, 0x2];
