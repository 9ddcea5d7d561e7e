import { strOrDefault } from "unplugin-literals/macros";
import type { Char } from "unplugin-literals/std";

export const x: Char = strOrDefault("a");
