// A mistake inside a string
"use literals";
import type { Duration } from "../definitions/duration.ts";

export const timeout: Duration = "5m30sec";
