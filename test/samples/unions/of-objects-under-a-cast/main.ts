"use literals";
import type { Cents } from "../../cents.ts";

type Row = { of: { kind: "price" }; value: Cents } | { of: { kind: "count" }; value: number };

export const price = ({ of: { kind: "price" }, value: 1.25 } as Row).value;
export const count = ({ of: { kind: "count" }, value: 3 } as Row).value;
export const byKey = ({ shop: "a", value: 1.25 } as { shop: string; value: Cents } | { shelf: string; value: number }).value;
