"use literals";
import type { Int } from "unplugin-literals/std";

export const x: Int<0, 100> = 101;
