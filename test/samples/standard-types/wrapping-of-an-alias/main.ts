"use literals";
import type { U8, Wrapping } from "unplugin-literals/std";

type Byte = U8;
const w: Wrapping<Byte> = 250;
export const x = w.add(10).get();
