import { lit } from "unplugin-literals";
import type { Port } from "../../types.ts";

let n = 1;
export const x: Port = lit(n);
