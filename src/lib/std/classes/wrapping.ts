import type { FixedWidth } from "../width.ts";
import { IntegerBox } from "./integer-box.ts";

/** An immutable integer whose arithmetic wraps around at the limits of `T`, in two's complement. */
export class WrappingInteger<T extends number | bigint> extends IntegerBox<T> {
  declare private readonly width: FixedWidth;

  constructor(value: T, width: FixedWidth) {
    super(value);
    this.width = width;
    Object.freeze(this);
  }

  /** The wrapped sum. */
  add(other: this): this {
    return this.wrap(BigInt(this.value) + BigInt(other.value));
  }

  /** The wrapped difference. */
  sub(other: this): this {
    return this.wrap(BigInt(this.value) - BigInt(other.value));
  }

  /** The wrapped product, exact also where a double would round it. */
  mul(other: this): this {
    return this.wrap(BigInt(this.value) * BigInt(other.value));
  }

  /** The quotient rounded towards zero. Dividing by zero throws a `RangeError`. */
  div(other: this): this {
    return this.wrap(BigInt(this.value) / BigInt(other.value));
  }

  /** The remainder, with the sign of this value. Dividing by zero throws a `RangeError`. */
  rem(other: this): this {
    return this.wrap(BigInt(this.value) % BigInt(other.value));
  }

  /** The wrapped power. A negative or fractional exponent throws a `RangeError`. */
  pow(exponent: number): this {
    const digits = BigInt(exponent);
    let result = this.wrap(BigInt(this.value) ** (digits < 0n ? digits : digits & 1n));
    // Wrapping each square keeps the numbers small whatever the exponent.
    for (let rest = digits >> 1n, square = this.mul(this); rest > 0n; rest >>= 1n, square = square.mul(square)) {
      if (rest & 1n) result = result.mul(square);
    }
    return result;
  }

  /** Zero minus this value. */
  neg(): this {
    return this.wrap(-BigInt(this.value));
  }

  /** Every bit flipped. */
  not(): this {
    return this.wrap(~BigInt(this.value));
  }

  /** The bits set in both. */
  and(other: this): this {
    return this.wrap(BigInt(this.value) & BigInt(other.value));
  }

  /** The bits set in either. */
  or(other: this): this {
    return this.wrap(BigInt(this.value) | BigInt(other.value));
  }

  /** The bits set in exactly one. */
  xor(other: this): this {
    return this.wrap(BigInt(this.value) ^ BigInt(other.value));
  }

  /** Shifts left by `count` modulo the width. */
  shl(count: number): this {
    return this.wrap(BigInt(this.value) << (BigInt(count) & BigInt(this.bits() - 1)));
  }

  /** Shifts right by `count` modulo the width. A signed type keeps its sign. */
  shr(count: number): this {
    return this.wrap(BigInt(this.value) >> (BigInt(count) & BigInt(this.bits() - 1)));
  }

  private bits(): number {
    return Number(this.width.slice(1));
  }

  private wrap(exact: bigint): this {
    const wrapped = this.width[0] === "I" ? BigInt.asIntN(this.bits(), exact) : BigInt.asUintN(this.bits(), exact);
    return new WrappingInteger(this.narrow(wrapped), this.width) as this;
  }
}
