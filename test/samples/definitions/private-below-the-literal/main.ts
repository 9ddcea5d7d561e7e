"use literals";
import { defineLiteral } from "unplugin-literals";

class Id {
  constructor(readonly n: number) {}
  toJSON() {
    return "Id " + this.n;
  }
}
export const x: Id = 1;
const _hidden = defineLiteral({ integer: ({ value }) => Number(value), into: (n: number) => new Id(n) });
