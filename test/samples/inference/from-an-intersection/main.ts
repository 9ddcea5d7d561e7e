"use literals";
import type { Cents } from "../../cents.ts";

type Key<T> = symbol & Tagged<T>;
interface Tagged<T> { readonly of?: () => T }
type Options<T> = { load: () => T; initial?: T | null } & { initial: T };

const inject = <T>(_: Key<T>, otherwise: T) => otherwise;
const query = <T>(options: Options<T>) => options.initial;
const price: Cents = 0.5;

export const injected = inject(Symbol() as Key<{ price: Cents }>, { price: 1.25 });
export const initial = query({ load: () => price, initial: 1.25 });
