"use literals";
import type { Cents } from "../../cents.ts";

const rows: { id: string; price: Cents }[] = [{ id: "a", price: 0.5 }];
const add = (a: Cents, b: Cents) => (a + b) as Cents;

export const list = rows.reduce((all, row) => [...all, { ...row, price: 1.25 }], [] as typeof rows);
export const byId = rows.reduce((all, row) => ({ ...all, [row.id]: 1.25 }), {} as Record<string, Cents>);
export const sum = rows.reduce((total, row) => add(total, row.price), 1.25);
