"use literals";
import type { Cents } from "../../cents.ts";

const bounds = <T>(_: T, range: { min: T; max: T }) => [range.min, range.max];
const orElse = <T>(given: T | undefined, options: { or: { value: T } }) => given ?? options.or.value;
const price: Cents = 0.5;

export const range = bounds(price, { min: 1.25, max: 2.5 });
export const nested = orElse(undefined as Cents | undefined, { or: { value: 1.25 } });
