"use literals";
import type { Cents } from "../../cents.ts";

// @ts-ignore
export const x: Cents = 0.5;
