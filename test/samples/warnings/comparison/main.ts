"use literals";
import type { Cents } from "../../cents.ts";

const cost: Cents = 2.5;
export const bare = cost === 2.5;
export const cast = cost === (2.5 as Cents);
