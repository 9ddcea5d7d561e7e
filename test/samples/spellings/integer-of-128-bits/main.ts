"use literals";
import type { Seen } from "../seen.ts";

export const x: Seen = 340282366920938463463374607431768211455;
