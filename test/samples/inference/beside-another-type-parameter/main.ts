"use literals";
import type { Cents } from "../../cents.ts";

type Options<T, K extends string[]> = { key: K & {}; load: (context: { key: K }) => T; initial: T };

const query = <T, K extends string[]>(options: Options<T, K>) => options.initial;
const price: Cents = 0.5;
const load = (_context: { key: string[] }) => price;

export const x = query({ key: ["a"], load, initial: 1.25 });
