"use literals";
import type { U8, Wrapping } from "unplugin-literals/std";

export const x: Wrapping<U8> = 300;
