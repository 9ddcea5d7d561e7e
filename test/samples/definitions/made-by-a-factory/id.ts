import { idType } from "./factory.ts";

export class Id {
  constructor(readonly n: number) {}
  toJSON() {
    return "Id " + this.n;
  }
}
export const made = idType((n) => new Id(n));
