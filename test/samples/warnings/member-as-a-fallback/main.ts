"use literals";
import type { Cents } from "../../cents.ts";

const USUAL = { fee: 1.25, tip: 0.5, none: -1 } as const;
const given = undefined as Cents | undefined;

export const kept = given ?? USUAL.fee;
// @ts-ignore
export const ignored = given ?? USUAL.tip;
export const refused = given ?? USUAL.none;
export const text = `${given ?? USUAL.fee}`;
const tip = given ?? USUAL.tip;
export const demanded: Cents = tip;
export const compared = demanded === USUAL.tip;
