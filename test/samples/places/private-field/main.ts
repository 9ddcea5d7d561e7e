"use literals";
import type { Even } from "../../types.ts";

class A {
  #v: Even = 2;
  get() {
    return this.#v;
  }
}
export const x = new A().get();
