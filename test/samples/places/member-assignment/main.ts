"use literals";
import type { Even } from "../../types.ts";

class Box {
  constructor(public held: Even) {}
}

const box = new Box(0);
box.held = 2;
export const x = box.held;
