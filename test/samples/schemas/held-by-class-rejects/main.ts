"use literals";
import type { Label } from "../held-by-class.ts";

export const x = " " as Label;
