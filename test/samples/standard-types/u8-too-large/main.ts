"use literals";
import type { U8 } from "unplugin-literals/std";

export const x: U8 = 256;
