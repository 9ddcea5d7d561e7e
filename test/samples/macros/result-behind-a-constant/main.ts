"use literals";
import { concat } from "unplugin-literals/macros";
import type { Duration } from "../../types.ts";

const WAIT = concat(5, "s");
export const x: Duration = WAIT;
