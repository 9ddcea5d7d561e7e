"use literals";
import type { Cents } from "../../cents.ts";

export const x: Map<string, [...string[], Cents]> = { lunch: ["soup", "bread", 6.5] };
