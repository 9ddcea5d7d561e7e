"use literals";
import type { Cents } from "../../cents.ts";

const all = <T>(...items: T[]) => items;
const prices: Cents[] = [0.5];

export const x = all(...prices, -1);
