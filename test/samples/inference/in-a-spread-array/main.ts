"use literals";
import type { Cents } from "../../cents.ts";

const all = <T>(...items: T[]) => items;
const second = <T>(_: T, b: T) => b;
const price: Cents = 0.5;

export const both = second(...[price, 1.25]);
export const beside = all(price, ...[1.25, 2]);
export const after = all(...[price], 1.25);
export const alone = all(...[1.25, 2]);
