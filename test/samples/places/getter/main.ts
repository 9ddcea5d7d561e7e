"use literals";
import type { Even } from "../../types.ts";

class A {
  get v(): Even {
    return 2;
  }
}
export const x = new A().v;
