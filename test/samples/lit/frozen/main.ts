import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

export const x: Readonly<{ p: Even }> = Object.freeze({ p: lit(2) });
