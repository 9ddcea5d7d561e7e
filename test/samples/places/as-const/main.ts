"use literals";
import type { Even } from "../../types.ts";

const all: readonly Even[] = [2] as const;
export const x = all[0];
