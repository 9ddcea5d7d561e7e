// What emitted code imports. These constructors check nothing: their arguments were checked during the build.
import { CString } from "./classes/c-string.ts";
import { named } from "./classes/named.ts";
import { nonZeroClass, SignedNonZero, UnsignedNonZero } from "./classes/non-zero.ts";
import { WrappingInteger } from "./classes/wrapping.ts";
import type { Width } from "./width.ts";

type Unsigned<W extends Width, V extends number | bigint> = new (value: V) => UnsignedNonZero<W, V>;
type Signed<W extends Width, V extends number | bigint> = new (value: V) => SignedNonZero<W, V>;

/** The class behind `CStr`. */
export const CStrValue: typeof CString = /* @__PURE__ */ named("CStr", CString);
/** The class behind `Wrapping`. */
export const WrappingValue: typeof WrappingInteger = /* @__PURE__ */ named("Wrapping", WrappingInteger);
/** The class behind `NonZeroU8`. */
export const NonZeroU8Value: Unsigned<"U8", number> = /* @__PURE__ */ nonZeroClass("U8", UnsignedNonZero);
/** The class behind `NonZeroU16`. */
export const NonZeroU16Value: Unsigned<"U16", number> = /* @__PURE__ */ nonZeroClass("U16", UnsignedNonZero);
/** The class behind `NonZeroU32`. */
export const NonZeroU32Value: Unsigned<"U32", number> = /* @__PURE__ */ nonZeroClass("U32", UnsignedNonZero);
/** The class behind `NonZeroU64`. */
export const NonZeroU64Value: Unsigned<"U64", bigint> = /* @__PURE__ */ nonZeroClass("U64", UnsignedNonZero);
/** The class behind `NonZeroU128`. */
export const NonZeroU128Value: Unsigned<"U128", bigint> = /* @__PURE__ */ nonZeroClass("U128", UnsignedNonZero);
/** The class behind `NonZeroUsize`. */
export const NonZeroUsizeValue: Unsigned<"Usize", number> = /* @__PURE__ */ nonZeroClass("Usize", UnsignedNonZero);
/** The class behind `NonZeroI8`. */
export const NonZeroI8Value: Signed<"I8", number> = /* @__PURE__ */ nonZeroClass("I8", SignedNonZero);
/** The class behind `NonZeroI16`. */
export const NonZeroI16Value: Signed<"I16", number> = /* @__PURE__ */ nonZeroClass("I16", SignedNonZero);
/** The class behind `NonZeroI32`. */
export const NonZeroI32Value: Signed<"I32", number> = /* @__PURE__ */ nonZeroClass("I32", SignedNonZero);
/** The class behind `NonZeroI64`. */
export const NonZeroI64Value: Signed<"I64", bigint> = /* @__PURE__ */ nonZeroClass("I64", SignedNonZero);
/** The class behind `NonZeroI128`. */
export const NonZeroI128Value: Signed<"I128", bigint> = /* @__PURE__ */ nonZeroClass("I128", SignedNonZero);
/** The class behind `NonZeroIsize`. */
export const NonZeroIsizeValue: Signed<"Isize", number> = /* @__PURE__ */ nonZeroClass("Isize", SignedNonZero);
