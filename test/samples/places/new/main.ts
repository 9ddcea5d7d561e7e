"use literals";
import type { Even } from "../../types.ts";

class Box {
  constructor(public held: Even) {}
}

export const x = new Box(2).held;
