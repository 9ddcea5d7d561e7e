"use literals";
import type { Cents } from "../../cents.ts";

type Fees = { small: Cents; large: Cents };
type Tiers = Record<"a" | "b", { fees: Cents[] }>;

const reset = (fees: Fees, key: keyof Fees): Fees => ({ ...fees, [key]: 1.25 });
const tier = <K extends keyof Tiers>(key: K): Partial<Tiers> => ({ [key]: { fees: [2.5] } });
const mixed = (key: "fee" | "count"): { fee?: Cents; count?: number } => ({ [key]: 3 });
export const x = [reset({ small: 0.5, large: 0.5 }, "large"), tier("a"), mixed("count")];
