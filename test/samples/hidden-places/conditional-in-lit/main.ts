import { lit } from "unplugin-literals";
import type { Cents } from "../../cents.ts";

const pick = (peak: boolean): Cents => lit(peak ? 2.4 : 1.8);
export const x = [pick(true), pick(false)];
