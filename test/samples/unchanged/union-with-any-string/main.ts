"use literals";
import type { Duration } from "../../types.ts";

export const x: Duration | (string & {}) = "x";
