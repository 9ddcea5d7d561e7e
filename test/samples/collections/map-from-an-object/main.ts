"use literals";
import type { Duration } from "../../types.ts";

export const x: Map<string, Duration> = { a: "1s", __proto__: "2s" };
