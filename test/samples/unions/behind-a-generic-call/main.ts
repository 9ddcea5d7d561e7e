"use literals";
import type { Cents } from "../../cents.ts";

type Row = ["price", Cents] | ["count", number];
type Line = { kind: "price"; value: Cents } | { kind: "count"; value: number };

const rows: Map<string, Row> = new Map([["a", ["price", 1.25]], ["b", ["count", 3]]]);
const line: Line = Object.freeze({ kind: "price", value: 1.25 });
export const annotated = [...rows.values(), line.value];
export const mapped = [1].map(() => ["price", 1.25]) as Row[];
export const frozen = (Object.freeze({ kind: "price", value: 1.25 }) as Line).value;
export const spread = [...[["price", 1.25]]] as Row[];
