"use literals";
import type { Cents } from "../../cents.ts";

const reset = (fees: Record<"a" | "b", Cents>, key: string): typeof fees => ({ ...fees, [key]: 1.25 });
const put = <K extends string>(fees: Record<K, Cents>, key: K): Record<K, Cents> => ({ ...fees, [key]: 2.5 });
const mixed = (row: { fee: Cents; count: number }, key: string): typeof row => ({ ...row, [key]: 3 });
const fees: Record<"a" | "b", Cents> = { a: 0.5, b: 0.5 };

export const x = [reset(fees, "a"), put(fees, "b"), mixed({ fee: 0.5, count: 1 }, "count")];
