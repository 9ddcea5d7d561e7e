"use literals";
import type { Port } from "../../types.ts";

// @ts-ignore
export const x = 0 as Port;
