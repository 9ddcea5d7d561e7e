"use literals";
import type { Decimal } from "decimal.js";

export const pi: Decimal = 3.14159265358979323846264338327;
export const rounded = 3.14159265358979323846264338327;

const prices: Decimal[] = [0.1, 0.2];
export const total = prices[0].plus(prices[1]);
export const drifted = 0.1 + 0.2;
