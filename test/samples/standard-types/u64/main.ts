"use literals";
import type { U64 } from "unplugin-literals/std";

export const x: U64 = 18446744073709551615;
