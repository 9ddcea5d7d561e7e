"use literals";
import type { Seen } from "../seen.ts";

const SIX = 0x6;
const TWELVE = SIX * 2;
export const x: Seen = TWELVE;
