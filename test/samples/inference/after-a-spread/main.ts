"use literals";
import type { Cents } from "../../cents.ts";

const all = <T>(...items: T[]) => items;
const prices: Cents[] = [0.5];

export const last = all(...prices, 1.25);
export const nested = all(...prices.map((price) => ({ price })), { price: 1.25 });
export const plain = Math.max(...prices, 75);
