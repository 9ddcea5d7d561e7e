"use literals";
import type { Port } from "../../types.ts";

export const x: Map<string, { user: string; tunnel?: Port }> = { ci: { user: "ci", tunel: 22 } };
