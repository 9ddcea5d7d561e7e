"use literals";
import type { NonZeroI8 } from "unplugin-literals/std";

export const x: NonZeroI8 = 0;
