"use literals";
import type { Scaled } from "./scaled.ts";

type Amount = Scaled<1000>;
export const y: Amount = 3;
