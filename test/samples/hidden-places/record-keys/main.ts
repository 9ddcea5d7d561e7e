"use literals";
import type { Cents } from "../../cents.ts";

export const x: Record<Cents, string> = { 0.5: "half", 2: "two" };
