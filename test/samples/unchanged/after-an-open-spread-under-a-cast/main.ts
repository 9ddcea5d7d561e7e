"use literals";
import type { Cents } from "../../cents.ts";

export const row = (prices: Cents[]) => [...prices, 3] as [Cents, Cents, number];
