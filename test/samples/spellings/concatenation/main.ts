"use literals";
import type { Seen } from "../seen.ts";

const NAME = "n";
export const x: Seen = "a" + NAME;
