import { lit } from "unplugin-literals";

export const x = lit<number>(Date.now() > 0 ? 1 : 2);
