import { lit } from "unplugin-literals";

export const x: number = lit(2);
