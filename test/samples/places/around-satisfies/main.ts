"use literals";
import type { Cents } from "../../cents.ts";

export const cast = (1.25 satisfies number) as Cents;
export const bare: Cents = 2 satisfies number;
export const inner: Cents = 3 satisfies Cents;
