"use literals";
import type { Doubled } from "./doubled.ts";
import type { Tripled } from "./tripled.ts";

export const x = [1 as Doubled, 1 as Tripled];
