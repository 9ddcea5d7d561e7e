import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

export const x = [lit<Even>(2), ((lit: (n: number) => number) => lit(3))((n) => n)];
