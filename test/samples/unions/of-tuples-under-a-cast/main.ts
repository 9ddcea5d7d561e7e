"use literals";
import type { Cents } from "../../cents.ts";

type Row = ["price", Cents] | ["count", number];

export const price = ["price", 1.25] as Row;
export const count = ["count", 3] as Row;
export const rows = [["price", 1.25], ["count", 3]] as Row[];
export const byLength = [1.25] as [Cents] | [number, number];
export const either = ["any", 3] as [string, Cents | number];
