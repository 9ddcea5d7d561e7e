"use literals";
import type { Duration } from "../../types.ts";

export const x: Map<string, { wait: Duration; tags: string[] }> = { a: { wait: "1s", tags: ["x"] } };
