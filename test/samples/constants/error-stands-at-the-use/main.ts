"use literals";
import type { Port } from "../../types.ts";

const ZERO = 0;
export const p: Port = ZERO;
