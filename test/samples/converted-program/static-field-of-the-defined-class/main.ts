"use literals";
import { defineLiteral } from "unplugin-literals";

class Angle {
  static readonly RIGHT: Angle = 90;
  constructor(readonly turns: number) {}
}
export const angle = defineLiteral({ integer: ({ value }) => Number(value) / 360, into: (turns: number) => new Angle(turns) });
console.log(Angle.RIGHT.turns);
