"use literals";
import type { Label } from "../held-by-object.ts";

export const x = " " as Label;
