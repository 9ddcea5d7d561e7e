import type { Even } from "../../types.ts";
import * as all from "unplugin-literals";

export const x: Even = all.lit(6);
