import type { Brand } from "../define/brand.ts";
import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import { FLOAT32_RANGE, nearestFloat32 } from "./checks/float32.ts";
import { within } from "./checks/integer.ts";

/** An integer from 0 to 255. */
export type U8 = Brand<number, "U8">;
/** Checks a run-time value: `U8.parse(input)`. */
export const U8: LiteralType<U8> = /* @__PURE__ */ defineLiteral<U8>({
  name: "U8",
  default: 0,
  integer: ({ value }) => Number(within(value, "U8")),
});

/** An integer from 0 to 65535. */
export type U16 = Brand<number, "U16">;
/** Checks a run-time value: `U16.parse(input)`. */
export const U16: LiteralType<U16> = /* @__PURE__ */ defineLiteral<U16>({
  name: "U16",
  default: 0,
  integer: ({ value }) => Number(within(value, "U16")),
});

/** An integer from 0 to 4294967295. */
export type U32 = Brand<number, "U32">;
/** Checks a run-time value: `U32.parse(input)`. */
export const U32: LiteralType<U32> = /* @__PURE__ */ defineLiteral<U32>({
  name: "U32",
  default: 0,
  integer: ({ value }) => Number(within(value, "U32")),
});

/** A bigint from 0 to 2^64 - 1. Its literal is exact, with or without an `n`. */
export type U64 = Brand<bigint, "U64">;
/** Checks a run-time value: `U64.parse(input)`. */
export const U64: LiteralType<U64> = /* @__PURE__ */ defineLiteral<U64>({
  name: "U64",
  default: 0n,
  integer: ({ value }) => within(value, "U64"),
});

/** A bigint from 0 to 2^128 - 1. Its literal is exact, with or without an `n`. */
export type U128 = Brand<bigint, "U128">;
/** Checks a run-time value: `U128.parse(input)`. */
export const U128: LiteralType<U128> = /* @__PURE__ */ defineLiteral<U128>({
  name: "U128",
  default: 0n,
  integer: ({ value }) => within(value, "U128"),
});

/** A safe integer, from 0 to 2^53 - 1. */
export type Usize = Brand<number, "Usize">;
/** Checks a run-time value: `Usize.parse(input)`. */
export const Usize: LiteralType<Usize> = /* @__PURE__ */ defineLiteral<Usize>({
  name: "Usize",
  default: 0,
  integer: ({ value }) => Number(within(value, "Usize")),
});

/** An integer from -128 to 127. */
export type I8 = Brand<number, "I8">;
/** Checks a run-time value: `I8.parse(input)`. */
export const I8: LiteralType<I8> = /* @__PURE__ */ defineLiteral<I8>({
  name: "I8",
  default: 0,
  integer: ({ value }) => Number(within(value, "I8")),
});

/** An integer from -32768 to 32767. */
export type I16 = Brand<number, "I16">;
/** Checks a run-time value: `I16.parse(input)`. */
export const I16: LiteralType<I16> = /* @__PURE__ */ defineLiteral<I16>({
  name: "I16",
  default: 0,
  integer: ({ value }) => Number(within(value, "I16")),
});

/** An integer from -2147483648 to 2147483647. */
export type I32 = Brand<number, "I32">;
/** Checks a run-time value: `I32.parse(input)`. */
export const I32: LiteralType<I32> = /* @__PURE__ */ defineLiteral<I32>({
  name: "I32",
  default: 0,
  integer: ({ value }) => Number(within(value, "I32")),
});

/** A bigint from -2^63 to 2^63 - 1. Its literal is exact, with or without an `n`. */
export type I64 = Brand<bigint, "I64">;
/** Checks a run-time value: `I64.parse(input)`. */
export const I64: LiteralType<I64> = /* @__PURE__ */ defineLiteral<I64>({
  name: "I64",
  default: 0n,
  integer: ({ value }) => within(value, "I64"),
});

/** A bigint from -2^127 to 2^127 - 1. Its literal is exact, with or without an `n`. */
export type I128 = Brand<bigint, "I128">;
/** Checks a run-time value: `I128.parse(input)`. */
export const I128: LiteralType<I128> = /* @__PURE__ */ defineLiteral<I128>({
  name: "I128",
  default: 0n,
  integer: ({ value }) => within(value, "I128"),
});

/** A safe integer, from -(2^53 - 1) to 2^53 - 1. */
export type Isize = Brand<number, "Isize">;
/** Checks a run-time value: `Isize.parse(input)`. */
export const Isize: LiteralType<Isize> = /* @__PURE__ */ defineLiteral<Isize>({
  name: "Isize",
  default: 0,
  integer: ({ value }) => Number(within(value, "Isize")),
});

/** A finite number that a 32-bit float holds exactly. Its literal is rounded to the nearest, and may not overflow. */
export type F32 = Brand<number, "F32">;
/** Rounds and checks a run-time value: `F32.parse(input)`. */
export const F32: LiteralType<F32> = /* @__PURE__ */ defineLiteral<F32>({
  name: "F32",
  default: 0,
  float({ decimal }) {
    const value = nearestFloat32(decimal);
    if (!Number.isFinite(value)) throw new RangeError(`an F32 is ${FLOAT32_RANGE}`);
    return value;
  },
});

/**
 * A safe integer from `Min` to `Max`, both included. `number` leaves that side open.
 *
 * @example
 * const percent: Int<0, 100> = 42;
 */
export type Int<Min extends number, Max extends number> = Brand<number, "Int", [Min, Max]>;

interface IntType extends LiteralType<Int<number, number>> {
  /** Checks a run-time value against two limits, both included. */
  parse<Min extends number, Max extends number>(this: void, input: unknown, min: Min, max: Max): Int<Min, Max>;
}

/** Checks a run-time value: `Int.parse(input, 0, 100)`. */
export const Int: IntType = /* @__PURE__ */ defineLiteral<Int<number, number>>({
  name: "Int",
  integer({ value }, { typeArguments }) {
    const min = Math.max(limit(typeArguments[0], -Infinity), Number.MIN_SAFE_INTEGER);
    const max = Math.min(limit(typeArguments[1], Infinity), Number.MAX_SAFE_INTEGER);
    if (min > max) throw new RangeError(`the range ${min} to ${max} is empty`);
    if (value < min || value > max) throw new RangeError(`the range is ${min} to ${max}`);
    return Number(value);
  },
}) as IntType;

function limit(argument: unknown, open: number): number {
  if (typeof argument === "number" && !Number.isNaN(argument)) return argument;
  if ((argument as { name?: string } | undefined)?.name === "number") return open;
  throw new TypeError("Int needs two number literals as its limits, as in Int<0, 100>");
}
