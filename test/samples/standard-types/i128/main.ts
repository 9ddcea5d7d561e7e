"use literals";
import type { I128 } from "unplugin-literals/std";

export const x: I128 = -(2 ** 127);
