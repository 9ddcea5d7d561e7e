"use literals";
import type { U64, Wrapping } from "unplugin-literals/std";

const w: Wrapping<U64> = 18446744073709551615;
export const x = w.add(1).get();
