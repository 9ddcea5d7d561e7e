"use literals";
import { lit } from "unplugin-literals";
import { concat } from "unplugin-literals/macros";
import type { Duration } from "../../types.ts";

export const x = lit<Duration>(concat(2, "m"));
