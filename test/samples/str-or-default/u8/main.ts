import { strOrDefault } from "unplugin-literals/macros";
import type { U8 } from "unplugin-literals/std";

export const x: U8 = strOrDefault("a");
