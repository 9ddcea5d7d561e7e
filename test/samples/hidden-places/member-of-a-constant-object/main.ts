"use literals";
import type { Cents } from "../../cents.ts";

const FARES = { child: 1.5, adult: 3 } as const;
export const x: Cents = FARES.child;
export const plain: number = FARES.child;
