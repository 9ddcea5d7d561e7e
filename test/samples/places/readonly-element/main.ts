"use literals";
import type { Even } from "../../types.ts";

const all: readonly Even[] = [0, 2];
export const x = all[1];
