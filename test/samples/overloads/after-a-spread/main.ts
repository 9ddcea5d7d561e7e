"use literals";
import type { Cents } from "../../cents.ts";

const prices: Cents[] = [0.5];
const lists = [prices];

export const after = prices.concat(...lists, [1.25], 2.5);
export const inside = prices.concat(...[1.25]);
