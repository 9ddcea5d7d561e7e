import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import { nonZeroWithin } from "./checks/integer.ts";
import type { SignedNonZero, UnsignedNonZero } from "./classes/non-zero.ts";
import {
  NonZeroU8Value,
  NonZeroU16Value,
  NonZeroU32Value,
  NonZeroU64Value,
  NonZeroU128Value,
  NonZeroUsizeValue,
  NonZeroI8Value,
  NonZeroI16Value,
  NonZeroI32Value,
  NonZeroI64Value,
  NonZeroI128Value,
  NonZeroIsizeValue,
} from "./runtime.ts";

// The engine copies each `into` into the user's file, so it may mention only globals and exports of runtime.ts.
// The types are interfaces because errors and hovers print an interface by its own name.

/** An immutable integer from 1 to 255. `get()` gives a number. */
export interface NonZeroU8 extends UnsignedNonZero<"U8", number> {}
/** Checks a run-time value: `NonZeroU8.parse(input)`. */
export const NonZeroU8: LiteralType<NonZeroU8> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroU8",
  integer: ({ value }) => Number(nonZeroWithin(value, "U8")),
  instanceOf: NonZeroU8Value,
  into: (value) => new NonZeroU8Value(value),
});

/** An immutable integer from 1 to 65535. `get()` gives a number. */
export interface NonZeroU16 extends UnsignedNonZero<"U16", number> {}
/** Checks a run-time value: `NonZeroU16.parse(input)`. */
export const NonZeroU16: LiteralType<NonZeroU16> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroU16",
  integer: ({ value }) => Number(nonZeroWithin(value, "U16")),
  instanceOf: NonZeroU16Value,
  into: (value) => new NonZeroU16Value(value),
});

/** An immutable integer from 1 to 4294967295. `get()` gives a number. */
export interface NonZeroU32 extends UnsignedNonZero<"U32", number> {}
/** Checks a run-time value: `NonZeroU32.parse(input)`. */
export const NonZeroU32: LiteralType<NonZeroU32> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroU32",
  integer: ({ value }) => Number(nonZeroWithin(value, "U32")),
  instanceOf: NonZeroU32Value,
  into: (value) => new NonZeroU32Value(value),
});

/** An immutable integer from 1 to 2^64 - 1. `get()` gives a bigint. */
export interface NonZeroU64 extends UnsignedNonZero<"U64", bigint> {}
/** Checks a run-time value: `NonZeroU64.parse(input)`. */
export const NonZeroU64: LiteralType<NonZeroU64> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroU64",
  integer: ({ value }) => nonZeroWithin(value, "U64"),
  instanceOf: NonZeroU64Value,
  into: (value) => new NonZeroU64Value(value),
});

/** An immutable integer from 1 to 2^128 - 1. `get()` gives a bigint. */
export interface NonZeroU128 extends UnsignedNonZero<"U128", bigint> {}
/** Checks a run-time value: `NonZeroU128.parse(input)`. */
export const NonZeroU128: LiteralType<NonZeroU128> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroU128",
  integer: ({ value }) => nonZeroWithin(value, "U128"),
  instanceOf: NonZeroU128Value,
  into: (value) => new NonZeroU128Value(value),
});

/** An immutable integer from 1 to 2^53 - 1. `get()` gives a number. */
export interface NonZeroUsize extends UnsignedNonZero<"Usize", number> {}
/** Checks a run-time value: `NonZeroUsize.parse(input)`. */
export const NonZeroUsize: LiteralType<NonZeroUsize> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroUsize",
  integer: ({ value }) => Number(nonZeroWithin(value, "Usize")),
  instanceOf: NonZeroUsizeValue,
  into: (value) => new NonZeroUsizeValue(value),
});

/** An immutable integer from -128 to 127 that is not 0. `get()` gives a number. */
export interface NonZeroI8 extends SignedNonZero<"I8", number> {}
/** Checks a run-time value: `NonZeroI8.parse(input)`. */
export const NonZeroI8: LiteralType<NonZeroI8> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroI8",
  integer: ({ value }) => Number(nonZeroWithin(value, "I8")),
  instanceOf: NonZeroI8Value,
  into: (value) => new NonZeroI8Value(value),
});

/** An immutable integer from -32768 to 32767 that is not 0. `get()` gives a number. */
export interface NonZeroI16 extends SignedNonZero<"I16", number> {}
/** Checks a run-time value: `NonZeroI16.parse(input)`. */
export const NonZeroI16: LiteralType<NonZeroI16> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroI16",
  integer: ({ value }) => Number(nonZeroWithin(value, "I16")),
  instanceOf: NonZeroI16Value,
  into: (value) => new NonZeroI16Value(value),
});

/** An immutable integer from -2147483648 to 2147483647 that is not 0. `get()` gives a number. */
export interface NonZeroI32 extends SignedNonZero<"I32", number> {}
/** Checks a run-time value: `NonZeroI32.parse(input)`. */
export const NonZeroI32: LiteralType<NonZeroI32> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroI32",
  integer: ({ value }) => Number(nonZeroWithin(value, "I32")),
  instanceOf: NonZeroI32Value,
  into: (value) => new NonZeroI32Value(value),
});

/** An immutable integer from -2^63 to 2^63 - 1 that is not 0. `get()` gives a bigint. */
export interface NonZeroI64 extends SignedNonZero<"I64", bigint> {}
/** Checks a run-time value: `NonZeroI64.parse(input)`. */
export const NonZeroI64: LiteralType<NonZeroI64> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroI64",
  integer: ({ value }) => nonZeroWithin(value, "I64"),
  instanceOf: NonZeroI64Value,
  into: (value) => new NonZeroI64Value(value),
});

/** An immutable integer from -2^127 to 2^127 - 1 that is not 0. `get()` gives a bigint. */
export interface NonZeroI128 extends SignedNonZero<"I128", bigint> {}
/** Checks a run-time value: `NonZeroI128.parse(input)`. */
export const NonZeroI128: LiteralType<NonZeroI128> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroI128",
  integer: ({ value }) => nonZeroWithin(value, "I128"),
  instanceOf: NonZeroI128Value,
  into: (value) => new NonZeroI128Value(value),
});

/** An immutable integer from -(2^53 - 1) to 2^53 - 1 that is not 0. `get()` gives a number. */
export interface NonZeroIsize extends SignedNonZero<"Isize", number> {}
/** Checks a run-time value: `NonZeroIsize.parse(input)`. */
export const NonZeroIsize: LiteralType<NonZeroIsize> = /* @__PURE__ */ defineLiteral({
  name: "NonZeroIsize",
  integer: ({ value }) => Number(nonZeroWithin(value, "Isize")),
  instanceOf: NonZeroIsizeValue,
  into: (value) => new NonZeroIsizeValue(value),
});
