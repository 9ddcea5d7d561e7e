"use literals";
import type { Even } from "../../types.ts";

export const x: Even | null = 2;
