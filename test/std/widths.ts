/** Each width with its limits, written out so that they do not depend on the code under test. */
export const WIDTHS = [
  ["U8", 0n, 255n],
  ["U16", 0n, 65535n],
  ["U32", 0n, 4294967295n],
  ["U64", 0n, 18446744073709551615n],
  ["U128", 0n, 340282366920938463463374607431768211455n],
  ["Usize", 0n, 9007199254740991n],
  ["I8", -128n, 127n],
  ["I16", -32768n, 32767n],
  ["I32", -2147483648n, 2147483647n],
  ["I64", -9223372036854775808n, 9223372036854775807n],
  ["I128", -170141183460469231731687303715884105728n, 170141183460469231731687303715884105727n],
  ["Isize", -9007199254740991n, 9007199254740991n],
] as const;

/** The primitive that a width holds this value as. */
export function held(width: string, value: bigint): number | bigint {
  return /64|128/.test(width) ? value : Number(value);
}
