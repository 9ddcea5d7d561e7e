import { defineLiteral } from "unplugin-literals";

export class Id {
  constructor(readonly n: number) {}
  toJSON() {
    return "Id " + this.n;
  }
}
export default defineLiteral({ integer: ({ value }) => Number(value), into: (n: number) => new Id(n) });
