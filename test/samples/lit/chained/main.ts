import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

export const x = lit<Even>(2).add(lit(2));
