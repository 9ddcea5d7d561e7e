import type { Port } from "../../types.ts";
// oxlint-disable-next-line no-unused-expressions
"use literals";

export const p: Port = 0;
