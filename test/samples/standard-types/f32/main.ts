"use literals";
import type { F32 } from "unplugin-literals/std";

export const x: F32 = 0.1;
