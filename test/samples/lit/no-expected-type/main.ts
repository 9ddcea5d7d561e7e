import { lit } from "unplugin-literals";

export const x = lit(1);
