"use literals";
import type { Cents } from "../../cents.ts";

export const FEES = { small: 1.25, count: 2 } as const satisfies { small: Cents; count: number };
