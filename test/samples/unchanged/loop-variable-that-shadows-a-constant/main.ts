"use literals";
import type { Port } from "../../types.ts";

export const n = 0;
for (const n of [] as any[]) {
  const p: Port = n;
  console.log(p);
}
