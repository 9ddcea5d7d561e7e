"use literals";
import type { Port } from "../../types.ts";

export const x = 0 as unknown as Port;
