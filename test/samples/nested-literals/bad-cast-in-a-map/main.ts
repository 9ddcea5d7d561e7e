"use literals";
import type { Port } from "../../types.ts";

export const x: Map<string, number> = { admin: 99999 as Port };
