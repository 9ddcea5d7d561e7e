"use literals";
import type { Port } from "../../types.ts";

export const x = Infinity as Port;
