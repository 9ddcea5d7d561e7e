"use literals";
import type { Decimal } from "decimal.js";

const d: Decimal = 1.23456789012345678901234567891;
export const digits = d.toFixed();
