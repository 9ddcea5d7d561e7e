"use literals";
import { lit } from "unplugin-literals";
import { concat } from "unplugin-literals/macros";
import type { Cents } from "../../cents.ts";
import { FEES } from "./fees.ts";

const OWN = { large: 2.5 } as const satisfies Record<string, Cents>;
export const set: Set<Cents> = [FEES.small];
export const plain: Set<number> = [OWN.large];
export const again = lit<Cents>(OWN.large);
export const text = concat("at ", FEES.small);
