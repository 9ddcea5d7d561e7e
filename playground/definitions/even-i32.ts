import { defineLiteral } from "unplugin-literals";

export class EvenI32 {
  constructor(readonly value: number) {}

  /** Wraps around at 32 bits, so the sum is even and in range too. */
  plus(other: EvenI32): EvenI32 {
    return new EvenI32((this.value + other.value) | 0);
  }

  get [Symbol.toStringTag](): string {
    return "EvenI32";
  }
}

export const evenI32Literal = defineLiteral({
  integer({ value }) {
    if (BigInt.asIntN(32, value) !== value) throw new RangeError("it does not fit in 32 bits");
    if (value % 2n !== 0n) throw new RangeError("it is odd");
    return Number(value);
  },
  into: (value: number) => new EvenI32(value),
});
