"use literals";
import type { Even } from "../../types.ts";

class Box {
  constructor(public held: Even) {}
}

class Sub extends Box {
  constructor() {
    super(2);
  }
}
export const x = new Sub().held;
