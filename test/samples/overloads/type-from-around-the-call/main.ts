"use literals";
import type { Cents } from "../../cents.ts";

interface Stream<T> { readonly all: T[] }
function of(value: null): Stream<null>;
function of<T>(value: T): Stream<T>;
function of(value: unknown) { return { all: [value] }; }

const prices: Stream<Cents> = of(1.25);
const rows: Stream<{ price: Cents; count: number }> = of({ price: 1.25, count: 3 });
const cast = of(2.5) as Stream<Cents>;
export const x = [prices.all, rows.all, cast.all];
