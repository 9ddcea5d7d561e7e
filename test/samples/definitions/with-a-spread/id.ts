import { defineLiteral } from "unplugin-literals";

export class Id {
  constructor(readonly n: number) {}
  toJSON() {
    return "Id " + this.n;
  }
}
const rest = { into: (n: number) => new Id(n) };
const _hidden = defineLiteral({ integer: ({ value }) => Number(value), ...rest });
