"use literals";
import type { Odd } from "./odd.ts";

const five: Odd = 5;
export const x = five.triple().n;
