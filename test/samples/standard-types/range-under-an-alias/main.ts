"use literals";
import type { Int } from "unplugin-literals/std";

type Percent = Int<0, 100>;
export const x: Percent = 100;
