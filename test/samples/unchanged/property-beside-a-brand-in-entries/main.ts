"use literals";
import type { Cents } from "../../cents.ts";

const line = (cost: Cents) => Object.entries({ cost, count: 2 });
export const x = line(150 as unknown as Cents);
