"use literals";
import type { Cents } from "../../cents.ts";

export const cart = { total: 0 } satisfies Record<string, Cents>;
