"use literals";
import type { Even } from "../../types.ts";

class A {
  v: Even = 2;
}
export const x = new A().v;
