"use literals";
import { EvenI32 } from "../definitions/even-i32.ts";

export const hundred: EvenI32 = 100;
export const sum = hundred.plus(-58);
export const isInstance = sum instanceof EvenI32;
