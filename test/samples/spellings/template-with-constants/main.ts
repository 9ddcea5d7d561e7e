"use literals";
import type { Seen } from "../seen.ts";

const SIX = 0x6;
const NAME = "n";
export const x: Seen = `${NAME}:${SIX}`;
