"use literals";
import type { Cents } from "../../cents.ts";

type Row = ["price", Cents, string] | ["count", number, string];

export const x = ((note?: string) => [["price", 1.25, note] as Row, ["count", 3, note] as Row])("a");
