"use literals";
import type { U8 } from "unplugin-literals/std";

export const u: URL = "/a";
export const b: U8 = 300;
