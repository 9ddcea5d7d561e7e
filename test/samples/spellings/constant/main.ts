"use literals";
import type { Seen } from "../seen.ts";

const SIX = 0x6;
export const x: Seen = SIX;
