"use literals";
import { defineLiteral } from "unplugin-literals";

export class Odd {
  constructor(readonly n: number) {}
  static isOdd(n: bigint) {
    return n % 2n === 1n;
  }
  times(o: Odd) {
    return new Odd(this.n * o.n);
  }
  triple() {
    return this.times(3);
  }
}
export const odd = defineLiteral({
  integer({ value }) {
    if (!Odd.isOdd(value)) throw new Error("even");
    return Number(value);
  },
  into: (n: number) => new Odd(n),
});
