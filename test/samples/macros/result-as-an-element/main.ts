"use literals";
import { concat } from "unplugin-literals/macros";
import type { Duration } from "../../types.ts";

export const x: Set<Duration> = [concat(1, "s")];
