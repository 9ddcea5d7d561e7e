"use literals";
import type { Port } from "../../types.ts";

export const n = 0;
try {
  Date.now();
} catch (n: any) {
  const p: Port = n;
  console.log(p);
}
