import type { Cents } from "../../cents.ts";

const saved: { prices?: Set<Cents> } = {};
export const offered = saved.prices ?? [1, -1];
// @ts-expect-error
export const suppressed: Set<Cents> = [1, -1];
