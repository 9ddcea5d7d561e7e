"use literals";
import type { Char } from "unplugin-literals/std";

export const x: Char = "😀";
