"use literals";
import type { CStr } from "unplugin-literals/std";

const c: CStr = "é";
export const x = [...c.bytes];
