import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

export const x = lit<{ list: Even[]; name: string }>({ list: [2], name: "x" });
