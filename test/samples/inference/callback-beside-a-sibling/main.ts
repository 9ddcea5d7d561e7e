"use literals";
import type { Cents } from "../../cents.ts";

const orElse = <T>(value: T | undefined, make: () => T) => value ?? make();
const item: { cost?: Cents } = {};
export const x = orElse(item.cost, () => 1.5);
