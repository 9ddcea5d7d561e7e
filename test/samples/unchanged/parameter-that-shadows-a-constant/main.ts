"use literals";
import type { Port } from "../../types.ts";

export const n = 0;
export function f(n: any) {
  const p: Port = n;
  return p;
}
