import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

export const x: Even = lit(2);
