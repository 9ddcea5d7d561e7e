"use literals";
import type { Seen } from "../seen.ts";

export const x: Seen = 0.123456789012345678901234567890;
