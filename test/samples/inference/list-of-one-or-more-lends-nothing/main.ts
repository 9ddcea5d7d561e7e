"use literals";
import type { Cents } from "../../cents.ts";

const count = <T>(all: readonly [T, ...T[]]) => all;
const price: Cents = 0.5;

export const x = [count([price, 7]), count([-1, price])];
