"use literals";
import type { Matches } from "unplugin-literals/std";

export const x: Matches<"^a+$"> = "aa";
