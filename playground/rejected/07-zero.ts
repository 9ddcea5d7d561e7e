// An argument, checked as its parameter
"use literals";
import type { NonZeroI8 } from "unplugin-literals/std";

const three: NonZeroI8 = 3;
export const ratio = three.checkedDiv(0);
