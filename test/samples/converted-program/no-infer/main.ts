"use literals";
import type { Cents } from "../../cents.ts";
import type { Even } from "../../types.ts";

const pad = <T>(items: T[], filler: NoInfer<T>) => [...items, filler];
const costs: Cents[] = [1];
const evens: Even[] = [2];
export const x = [pad(costs, 0.5), pad(evens, 8)];
