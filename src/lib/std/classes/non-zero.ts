import { limitsOf, type Width } from "../width.ts";
import { IntegerBox } from "./integer-box.ts";
import { named } from "./named.ts";

/** An immutable integer that is never zero. A checked method gives `undefined` on overflow or zero. */
export abstract class NonZero<W extends Width, T extends number | bigint> extends IntegerBox<T> {
  // On the prototype. Its type is what keeps one width from being assignable to another.
  declare protected readonly width: W;

  constructor(value: T) {
    super(value);
    Object.freeze(this);
  }

  /** The sum, or `undefined` when it is zero or out of range. */
  checkedAdd(other: this): this | undefined {
    return this.checked(BigInt(this.value) + BigInt(other.value));
  }

  /** The difference, or `undefined` when it is zero or out of range. */
  checkedSub(other: this): this | undefined {
    return this.checked(BigInt(this.value) - BigInt(other.value));
  }

  /** The product, or `undefined` when it is out of range. */
  checkedMul(other: this): this | undefined {
    return this.checked(BigInt(this.value) * BigInt(other.value));
  }

  /** The quotient rounded towards zero, or `undefined` when it is zero or out of range. */
  checkedDiv(other: this): this | undefined {
    return this.checked(BigInt(this.value) / BigInt(other.value));
  }

  /** The power, or `undefined` when it is out of range. A negative or fractional exponent throws a `RangeError`. */
  checkedPow(exponent: number): this | undefined {
    return this.checked(power(this.value, exponent));
  }

  /** The product, or the nearest limit when it is out of range. */
  saturatingMul(other: this): this {
    return this.saturated(BigInt(this.value) * BigInt(other.value));
  }

  /** The power, or the nearest limit when it is out of range. A negative or fractional exponent throws. */
  saturatingPow(exponent: number): this {
    return this.saturated(power(this.value, exponent));
  }

  protected checked(exact: bigint): this | undefined {
    const [min, max] = limitsOf(this.width);
    return exact === 0n || exact < min || exact > max ? undefined : this.saturated(exact);
  }

  protected saturated(exact: bigint): this {
    const [min, max] = limitsOf(this.width);
    const Class = this.constructor as new (value: T) => this;
    return new Class(this.narrow(exact < min ? min : exact > max ? max : exact));
  }
}

/** An immutable integer above zero. */
export class UnsignedNonZero<W extends Width, T extends number | bigint> extends NonZero<W, T> {
  /** The sum, or the greatest value when it is out of range. Signed types lack it, as their sum can be zero. */
  saturatingAdd(other: this): this {
    return this.saturated(BigInt(this.value) + BigInt(other.value));
  }
}

/** An immutable integer above or below zero. */
export class SignedNonZero<W extends Width, T extends number | bigint> extends NonZero<W, T> {
  /** The negation, or `undefined` when it is out of range, as 128 is for 8 bits. */
  checkedNeg(): this | undefined {
    return this.checked(-BigInt(this.value));
  }

  /** The absolute value, or `undefined` when it is out of range. */
  checkedAbs(): this | undefined {
    return this.value < 0 ? this.checkedNeg() : this;
  }

  /** The negation, or the greatest value when it is out of range. */
  saturatingNeg(): this {
    return this.saturated(-BigInt(this.value));
  }

  /** The absolute value, or the greatest value when it is out of range. */
  saturatingAbs(): this {
    return this.value < 0 ? this.saturatingNeg() : this;
  }
}

/** Makes the class of one width. A call tree-shakes at every target, which a class with static members does not. */
export function nonZeroClass<Class>(width: Width, Base: new (value: never) => object): Class {
  const type = named(`NonZero${width}`, class extends Base {});
  Object.defineProperty(type.prototype, "width", { value: width });
  return type as Class;
}

// From 128 up only the exponent's parity matters: a base other than 1 or -1 has overflowed every width.
function power(base: number | bigint, exponent: number): bigint {
  return BigInt(base) ** BigInt(exponent > 128 ? 128 + (exponent % 2) : exponent);
}
