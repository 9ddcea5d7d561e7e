"use literals";
import type { Port } from "../../types.ts";

const typed: number = 0;
export const x = typed as Port;
