"use literals";
import type { Even } from "../../types.ts";

class A {
  static v: Even = 2;
}
export const x = A.v;
