import type { Even } from "../../types.ts";
import { lit as renamed } from "unplugin-literals";

export const x = renamed<Even>(4);
