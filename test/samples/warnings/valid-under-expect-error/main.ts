"use literals";
import type { Cents } from "../../cents.ts";

// @ts-expect-error
export const x: Cents = 0.5;
