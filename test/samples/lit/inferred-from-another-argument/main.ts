import { lit } from "unplugin-literals";
import type { Even } from "../../types.ts";

const first = <T>(a: T, _b: T) => a;
const two: Even = lit(2);
export const x = first(lit(10), two);
