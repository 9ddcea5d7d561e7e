"use literals";
import type { Duration } from "../definitions/duration.ts";

export const timeout: Duration = "5m30s";
export const retries: Duration[] = ["250ms", "2s", "1h"];
