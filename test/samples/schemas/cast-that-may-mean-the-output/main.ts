"use literals";
import { lit } from "unplugin-literals";
import type { Millis } from "./schemas.ts";

export const cast = 5 as Millis;
export const zero = 0 as Millis;
export const bare: Millis = 6;
export const input = lit<Millis>(7);
export const output = 8 as unknown as Millis;
