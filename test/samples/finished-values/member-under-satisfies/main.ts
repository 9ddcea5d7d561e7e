"use literals";
import type { Cents } from "../../cents.ts";
import { FEES } from "./fees.ts";

const set: Set<Cents> = [FEES.count];
export const same: Cents = FEES.small;
export const plain = [...set];
