"use literals";
import type { Port } from "../../types.ts";

export function f() {
  {
    var late: any = Date.now();
  }
  const p: Port = late;
  return p;
}
