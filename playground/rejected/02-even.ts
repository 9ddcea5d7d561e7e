// An odd number for an even class
"use literals";
import type { EvenI32 } from "../definitions/even-i32.ts";

export const seven: EvenI32 = 7;
