"use literals";
import type { Cents } from "../../cents.ts";

export const x = ["price", -1] as ["price", Cents] | ["count", number];
