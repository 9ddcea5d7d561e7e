"use literals";
import type { Port } from "../../types.ts";

// oxlint-disable-next-line no-dupe-keys
export const x: Map<string, Port> = { x: 1, "x": 2 };
