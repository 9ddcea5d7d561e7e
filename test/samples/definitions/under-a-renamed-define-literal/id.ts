import { define } from "./barrel.ts";

export class Id {
  constructor(readonly n: number) {}
  toJSON() {
    return "Id " + this.n;
  }
}
const _hidden = define({ integer: ({ value }) => Number(value), into: (n: number) => new Id(n) });
