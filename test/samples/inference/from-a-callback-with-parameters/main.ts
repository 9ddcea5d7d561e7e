"use literals";
import type { Cents } from "../../cents.ts";

const query = <T>(options: { load(signal: string): T; initial: T }) => options.initial;
const match = <R>(_: (price: Cents) => R, otherwise: () => R) => otherwise();
const price: Cents = 0.5;

export const arrow = query({ load: (_signal) => price, initial: 1.25 });
export const method = query({ load() { return price; }, initial: 1.25 });
export const branch = match((each) => each, () => 1.25);
