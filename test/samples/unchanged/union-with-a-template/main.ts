"use literals";
import type { Duration } from "../../types.ts";

export const x: Duration | `${number}px` = "1px";
