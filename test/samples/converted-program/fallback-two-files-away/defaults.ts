"use literals";
import type { Duration } from "../../types.ts";

export const defaults = { retry: "5s" } satisfies { retry: Duration };
