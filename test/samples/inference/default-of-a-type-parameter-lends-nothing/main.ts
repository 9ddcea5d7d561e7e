"use literals";
import type { Cents } from "../../cents.ts";

const query = <D, R = D>(options: { load: () => D; initial?: () => D; select: (data: D) => R }) =>
  options.select(options.initial?.() ?? options.load());
const price: Cents = 0.5;

export const count = query({ load: () => price, select: (each) => (each ? 1 : 2) });
export const sentinel = query({ load: () => price, select: (each) => (each ? -1 : each) });
export const both = query({ load: () => price, initial: () => 1.25, select: (each) => [Number(each), 3] });
