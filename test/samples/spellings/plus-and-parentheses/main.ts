"use literals";
import type { Seen } from "../seen.ts";

export const x: Seen = (+(5));
