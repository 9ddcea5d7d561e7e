"use literals";
import type { Cents } from "../../cents.ts";

// TypeScript rejects these two as written, and accepts the last.
const { prices } = { prices: [1.25] } as { prices: Set<Cents> };
const direct = [2] as ReadonlySet<Cents>;
export const sets = [prices, direct].map((each) => each instanceof Set && [...each]);
export const list = [3] as Cents[] | Set<Cents>;
