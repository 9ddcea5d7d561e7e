"use literals";
import type { Scaled } from "./scaled.ts";
export { y } from "./other.ts";

type Amount = Scaled<10>;
export const x: Amount = 3;
