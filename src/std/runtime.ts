// What emitted code imports. These constructors check nothing: their arguments were checked during the build.
import { CString } from "./classes/c-string.ts";
import { named } from "./classes/named.ts";
import { nonZeroClass, SignedNonZero, UnsignedNonZero } from "./classes/non-zero.ts";
import { WrappingInteger } from "./classes/wrapping.ts";
import type {
  NonZeroU8,
  NonZeroU16,
  NonZeroU32,
  NonZeroU64,
  NonZeroU128,
  NonZeroUsize,
  NonZeroI8,
  NonZeroI16,
  NonZeroI32,
  NonZeroI64,
  NonZeroI128,
  NonZeroIsize,
} from "./non-zero.ts";

type ClassOf<T extends { get(): unknown }> = new (value: ReturnType<T["get"]>) => T;

/** The class behind `CStr`. */
export const CStrValue: typeof CString = /* @__PURE__ */ named("CStr", CString);
/** The class behind `Wrapping`. */
export const WrappingValue: typeof WrappingInteger = /* @__PURE__ */ named("Wrapping", WrappingInteger);
/** The class behind `NonZeroU8`. */
export const NonZeroU8Value: ClassOf<NonZeroU8> = /* @__PURE__ */ nonZeroClass("U8", UnsignedNonZero);
/** The class behind `NonZeroU16`. */
export const NonZeroU16Value: ClassOf<NonZeroU16> = /* @__PURE__ */ nonZeroClass("U16", UnsignedNonZero);
/** The class behind `NonZeroU32`. */
export const NonZeroU32Value: ClassOf<NonZeroU32> = /* @__PURE__ */ nonZeroClass("U32", UnsignedNonZero);
/** The class behind `NonZeroU64`. */
export const NonZeroU64Value: ClassOf<NonZeroU64> = /* @__PURE__ */ nonZeroClass("U64", UnsignedNonZero);
/** The class behind `NonZeroU128`. */
export const NonZeroU128Value: ClassOf<NonZeroU128> = /* @__PURE__ */ nonZeroClass("U128", UnsignedNonZero);
/** The class behind `NonZeroUsize`. */
export const NonZeroUsizeValue: ClassOf<NonZeroUsize> = /* @__PURE__ */ nonZeroClass("Usize", UnsignedNonZero);
/** The class behind `NonZeroI8`. */
export const NonZeroI8Value: ClassOf<NonZeroI8> = /* @__PURE__ */ nonZeroClass("I8", SignedNonZero);
/** The class behind `NonZeroI16`. */
export const NonZeroI16Value: ClassOf<NonZeroI16> = /* @__PURE__ */ nonZeroClass("I16", SignedNonZero);
/** The class behind `NonZeroI32`. */
export const NonZeroI32Value: ClassOf<NonZeroI32> = /* @__PURE__ */ nonZeroClass("I32", SignedNonZero);
/** The class behind `NonZeroI64`. */
export const NonZeroI64Value: ClassOf<NonZeroI64> = /* @__PURE__ */ nonZeroClass("I64", SignedNonZero);
/** The class behind `NonZeroI128`. */
export const NonZeroI128Value: ClassOf<NonZeroI128> = /* @__PURE__ */ nonZeroClass("I128", SignedNonZero);
/** The class behind `NonZeroIsize`. */
export const NonZeroIsizeValue: ClassOf<NonZeroIsize> = /* @__PURE__ */ nonZeroClass("Isize", SignedNonZero);
