"use literals";
import type { Cents } from "../../cents.ts";

const all = <T>(...items: T[]) => items;
const price: Cents = 0.5;

export const x = all(price, ...(Date.now() > 0 ? [1.25] : []));
