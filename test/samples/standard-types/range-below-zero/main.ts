"use literals";
import type { Int } from "unplugin-literals/std";

export const x: Int<-5, 5> = -5;
