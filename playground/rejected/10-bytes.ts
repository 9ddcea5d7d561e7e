// Every bad element, in one run
"use literals";
import type { U8 } from "unplugin-literals/std";

export const colour: U8[] = [256, 128, -1];
