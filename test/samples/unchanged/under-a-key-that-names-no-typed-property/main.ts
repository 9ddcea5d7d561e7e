"use literals";
import type { Cents } from "../../cents.ts";

export const named = (price: Cents, key: string): { price: Cents } => ({ price, [`${key}Count`]: 3 });
export const any = <T extends { price: Cents }>(key: keyof T) => ({ [key]: 3 }) as Partial<T>;
export const tagged: Record<string, Cents> = { [Symbol.toStringTag]: "Table" };
