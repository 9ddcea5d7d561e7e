"use literals";
import type { Cents } from "../../cents.ts";
import type { Port } from "../../types.ts";

interface Stream<T> { readonly all: T[] }
function of(value: null): Stream<null>;
function of<T>(value: T): Stream<T>;
function of(value: unknown) { return { all: [value] }; }

export const prices: Stream<Cents> = of(-1);
export const either: Stream<Cents | Port> = of(80);
