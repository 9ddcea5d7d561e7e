"use literals";
import type { Cents } from "../../cents.ts";

const TIP = 0.75 as Cents;
export const x: Cents[] = [TIP, (TIP * 2) as Cents];
