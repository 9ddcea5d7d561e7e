"use literals";
import type { Port } from "../../types.ts";

export const x = (() => -80)() as Port;
