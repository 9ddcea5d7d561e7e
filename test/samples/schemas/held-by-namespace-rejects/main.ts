"use literals";
import type { Label } from "../held-by-namespace.ts";

export const x = " " as Label;
