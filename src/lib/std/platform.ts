// Definitions for types that need no import. The engine adds this module's declarations to every program.
import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import { readByteString } from "./checks/byte-string.ts";
import { readDate } from "./checks/date.ts";
import { readFloats, readIntegers, readMap, readSet } from "./checks/elements.ts";
import { readLocale } from "./checks/intl.ts";
import { readPattern } from "./checks/pattern.ts";
import {
  readDuration,
  readInstant,
  readPlainDate,
  readPlainDateTime,
  readPlainMonthDay,
  readPlainTime,
  readPlainYearMonth,
  readZonedDateTime,
} from "./checks/temporal.ts";
import { readerOf } from "./checks/text-reader.ts";

/** An integer, exact with or without an `n`. */
export const bigintLiteral: LiteralType<bigint> = /* @__PURE__ */ defineLiteral<bigint>({
  default: 0n,
  integer: ({ value }) => value,
});

function readUrl({ value }: { readonly value: string }): string {
  // On Node 20 and 22, the static check for this rejects hosts such as `münchen.de` once it has been optimised.
  try {
    return new URL(value).href && value;
  } catch (cause) {
    throw new TypeError("it must be an absolute URL, such as https://example.com/path", { cause });
  }
}

/** An absolute URL. */
export const urlLiteral: LiteralType<URL> = /* @__PURE__ */ defineLiteral<URL>({
  string: readUrl,
  into: (href: string) => new URL(href),
});

/** The same class as `node:url` exports it, which its types declare apart from the global. */
export const nodeUrlLiteral: LiteralType<import("node:url").URL> = /* @__PURE__ */ defineLiteral<URL>({
  string: readUrl,
  into: (href: string) => new URL(href),
});

/** An RFC 3339 date, read as UTC, or a timestamp with an offset. */
export const dateLiteral: LiteralType<Date> = /* @__PURE__ */ defineLiteral<Date>({
  string: ({ value }) => readDate(value),
});

/** A string of ASCII and `\xNN` escapes, or an array of integers from 0 to 255. */
export const uint8ArrayLiteral: LiteralType<Uint8Array> = /* @__PURE__ */ defineLiteral<Uint8Array>({
  default: /* @__PURE__ */ new Uint8Array(),
  string: readByteString,
  array: (literal, context) => Uint8Array.from(readIntegers(literal, context, "U8"), Number),
});

/** An array of integers from 0 to 255. Any other is an error, and is not clamped. */
export const uint8ClampedArrayLiteral: LiteralType<Uint8ClampedArray> =
  /* @__PURE__ */ defineLiteral<Uint8ClampedArray>({
    default: /* @__PURE__ */ new Uint8ClampedArray(),
    array: (literal, context) => Uint8ClampedArray.from(readIntegers(literal, context, "U8"), Number),
  });

/** An array of integers from 0 to 65535. */
export const uint16ArrayLiteral: LiteralType<Uint16Array> = /* @__PURE__ */ defineLiteral<Uint16Array>({
  default: /* @__PURE__ */ new Uint16Array(),
  array: (literal, context) => Uint16Array.from(readIntegers(literal, context, "U16"), Number),
});

/** An array of integers from 0 to 4294967295. */
export const uint32ArrayLiteral: LiteralType<Uint32Array> = /* @__PURE__ */ defineLiteral<Uint32Array>({
  default: /* @__PURE__ */ new Uint32Array(),
  array: (literal, context) => Uint32Array.from(readIntegers(literal, context, "U32"), Number),
});

/** An array of integers from 0 to 2^64 - 1. */
export const bigUint64ArrayLiteral: LiteralType<BigUint64Array> = /* @__PURE__ */ defineLiteral<BigUint64Array>({
  default: /* @__PURE__ */ new BigUint64Array(),
  array: (literal, context) => BigUint64Array.from(readIntegers(literal, context, "U64")),
});

/** An array of integers from -128 to 127. */
export const int8ArrayLiteral: LiteralType<Int8Array> = /* @__PURE__ */ defineLiteral<Int8Array>({
  default: /* @__PURE__ */ new Int8Array(),
  array: (literal, context) => Int8Array.from(readIntegers(literal, context, "I8"), Number),
});

/** An array of integers from -32768 to 32767. */
export const int16ArrayLiteral: LiteralType<Int16Array> = /* @__PURE__ */ defineLiteral<Int16Array>({
  default: /* @__PURE__ */ new Int16Array(),
  array: (literal, context) => Int16Array.from(readIntegers(literal, context, "I16"), Number),
});

/** An array of integers from -2147483648 to 2147483647. */
export const int32ArrayLiteral: LiteralType<Int32Array> = /* @__PURE__ */ defineLiteral<Int32Array>({
  default: /* @__PURE__ */ new Int32Array(),
  array: (literal, context) => Int32Array.from(readIntegers(literal, context, "I32"), Number),
});

/** An array of integers from -2^63 to 2^63 - 1. */
export const bigInt64ArrayLiteral: LiteralType<BigInt64Array> = /* @__PURE__ */ defineLiteral<BigInt64Array>({
  default: /* @__PURE__ */ new BigInt64Array(),
  array: (literal, context) => BigInt64Array.from(readIntegers(literal, context, "I64")),
});

/** An array of numbers, each rounded to the nearest 32-bit float. */
export const float32ArrayLiteral: LiteralType<Float32Array> = /* @__PURE__ */ defineLiteral<Float32Array>({
  default: /* @__PURE__ */ new Float32Array(),
  array: (literal, context) => Float32Array.from(readFloats(literal, context, 32)),
});

/** An array of numbers, each rounded to the nearest 64-bit float. */
export const float64ArrayLiteral: LiteralType<Float64Array> = /* @__PURE__ */ defineLiteral<Float64Array>({
  default: /* @__PURE__ */ new Float64Array(),
  array: (literal, context) => Float64Array.from(readFloats(literal, context, 64)),
});

/** An array without duplicates. */
export const setLiteral: LiteralType<Set<unknown>> = /* @__PURE__ */ defineLiteral<Set<unknown>>({
  default: /* @__PURE__ */ new Set(),
  array: readSet,
});

/** An array without duplicates. */
export const readonlySetLiteral: LiteralType<ReadonlySet<unknown>> = /* @__PURE__ */ defineLiteral<
  ReadonlySet<unknown>
>({
  default: /* @__PURE__ */ new Set(),
  array: readSet,
});

/** An array of `[key, value]` pairs or an object, without duplicate keys. */
export const mapLiteral: LiteralType<Map<unknown, unknown>> = /* @__PURE__ */ defineLiteral<Map<unknown, unknown>>({
  default: /* @__PURE__ */ new Map(),
  array: readMap,
  object: readMap,
});

/** An array of `[key, value]` pairs or an object, without duplicate keys. */
export const readonlyMapLiteral: LiteralType<ReadonlyMap<unknown, unknown>> = /* @__PURE__ */ defineLiteral<
  ReadonlyMap<unknown, unknown>
>({
  default: /* @__PURE__ */ new Map(),
  array: readMap,
  object: readMap,
});

// The engine knows the rest by the ending of their names: see `isLastResort` in model/last-resort.ts.

/** The source of a regular expression, with no slashes around it and no flags. */
export const regExpFromText: LiteralType<RegExp> = /* @__PURE__ */ defineLiteral<RegExp>({
  string: (literal, context) => readPattern(readerOf(literal, context)),
  into: (source: string) => new RegExp(source),
});

/** A BCP 47 language tag. */
export const localeFromText: LiteralType<Intl.Locale> = /* @__PURE__ */ defineLiteral<Intl.Locale>({
  string: (literal, context) => readLocale(readerOf(literal, context)),
  into: (tag: string) => new Intl.Locale(tag),
});

/** As in `2024-02-29`. */
export const plainDateFromText: LiteralType<Temporal.PlainDate> = /* @__PURE__ */ defineLiteral<Temporal.PlainDate>({
  string: (literal, context) => readPlainDate(readerOf(literal, context)),
  into: (text: string) => Temporal.PlainDate.from(text),
});

/** As in `12:30` or `12:30:00.5`. */
export const plainTimeFromText: LiteralType<Temporal.PlainTime> = /* @__PURE__ */ defineLiteral<Temporal.PlainTime>({
  string: (literal, context) => readPlainTime(readerOf(literal, context)),
  into: (text: string) => Temporal.PlainTime.from(text),
});

/** As in `2024-02-29T12:30`. */
export const plainDateTimeFromText: LiteralType<Temporal.PlainDateTime> =
  /* @__PURE__ */ defineLiteral<Temporal.PlainDateTime>({
    string: (literal, context) => readPlainDateTime(readerOf(literal, context)),
    into: (text: string) => Temporal.PlainDateTime.from(text),
  });

/** As in `2024-02`. */
export const plainYearMonthFromText: LiteralType<Temporal.PlainYearMonth> =
  /* @__PURE__ */ defineLiteral<Temporal.PlainYearMonth>({
    string: (literal, context) => readPlainYearMonth(readerOf(literal, context)),
    into: (text: string) => Temporal.PlainYearMonth.from(text),
  });

/** As in `02-29`. */
export const plainMonthDayFromText: LiteralType<Temporal.PlainMonthDay> =
  /* @__PURE__ */ defineLiteral<Temporal.PlainMonthDay>({
    string: (literal, context) => readPlainMonthDay(readerOf(literal, context)),
    into: (text: string) => Temporal.PlainMonthDay.from(text),
  });

/** As in `2024-02-29T12:30Z`. */
export const instantFromText: LiteralType<Temporal.Instant> = /* @__PURE__ */ defineLiteral<Temporal.Instant>({
  string: (literal, context) => readInstant(readerOf(literal, context)),
  into: (text: string) => Temporal.Instant.from(text),
});

/** As in `2024-02-29T12:30[Europe/Paris]`. */
export const zonedDateTimeFromText: LiteralType<Temporal.ZonedDateTime> =
  /* @__PURE__ */ defineLiteral<Temporal.ZonedDateTime>({
    string: (literal, context) => readZonedDateTime(readerOf(literal, context)),
    into: (text: string) => Temporal.ZonedDateTime.from(text),
  });

/** As in `PT1H30M`. */
export const durationFromText: LiteralType<Temporal.Duration> = /* @__PURE__ */ defineLiteral<Temporal.Duration>({
  string: (literal, context) => readDuration(readerOf(literal, context)),
  into: (text: string) => Temporal.Duration.from(text),
});
