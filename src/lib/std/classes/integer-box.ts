/** What the classes that hold one integer have in common. */
export abstract class IntegerBox<T extends number | bigint> {
  // Not `#value`: `toEqual` and `console.log` see only enumerable properties.
  declare protected readonly value: T;

  constructor(value: T) {
    this.value = value;
  }

  /** The integer: a number up to 32 bits and for the sizes, a bigint for 64 and 128 bits. */
  get(): T {
    return this.value;
  }

  /** Compares by value, where `===` compares by identity. */
  equals(other: this): boolean {
    return this.value === other.value;
  }

  /** The digits, in base 10 unless `radix` is given. */
  toString(radix?: number): string {
    return this.value.toString(radix);
  }

  /** A number, or the digits as a string for 64 and 128 bits, which a JSON number would round. */
  toJSON(): T extends bigint ? string : number {
    return (typeof this.value === "bigint" ? String(this.value) : this.value) as T extends bigint ? string : number;
  }

  /** Without this, `a < b` would compare digits as text. */
  valueOf(): T {
    return this.value;
  }

  /** An exact result as the kind of primitive that this box holds. */
  protected narrow(exact: bigint): T {
    return (typeof this.value === "bigint" ? exact : Number(exact)) as T;
  }
}
