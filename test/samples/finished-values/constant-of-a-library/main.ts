"use literals";
import type { Cents } from "../../cents.ts";
import { POSTAGE } from "./fees.js";

export const alone: Cents = POSTAGE;
export const inSet: Set<Cents> = [POSTAGE, 1];
export const tripled = (POSTAGE * 3) as Cents;
