"use literals";
import type { Cents } from "../../cents.ts";

const pair = <T>(_: T, b: T) => ({ with: (c: T) => [b, c] });
const price: Cents = 0.5;

export const x = pair(price, 1.25).with(2.5);
