"use literals";
import type { Cents } from "../../cents.ts";

const costs: Cents[] = [1];
export const x = costs.concat([2.5], 3);
