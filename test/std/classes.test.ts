import { inspect, isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { CStr, I8, NonZeroI8, NonZeroU8, NonZeroU64, U8, U128, Wrapping } from "../../src/lib/std/index.ts";

const samples = () =>
  [
    [NonZeroU8.parse(3), "NonZeroU8 { value: 3 }", "3", "3"],
    [NonZeroU8.parse(4), "NonZeroU8 { value: 4 }", "4", "4"],
    [NonZeroI8.parse(3), "NonZeroI8 { value: 3 }", "3", "3"],
    [NonZeroU64.parse(3), "NonZeroU64 { value: 3n }", '"3"', "3"],
    [Wrapping.parse(3, U8), "Wrapping { value: 3, width: 'U8' }", "3", "3"],
    [Wrapping.parse(3, I8), "Wrapping { value: 3, width: 'I8' }", "3", "3"],
    [Wrapping.parse(3, U128), "Wrapping { value: 3n, width: 'U128' }", '"3"', "3"],
    [CStr.parse("3"), "CStr { bytes: Uint8Array(2) [ 51, 0 ] }", '"3"', "3"],
    [CStr.parse("4"), "CStr { bytes: Uint8Array(2) [ 52, 0 ] }", '"4"', "4"],
  ] as const;

test("instances print, serialize and are frozen", () => {
  for (const [value, ...texts] of samples()) {
    expect([inspect(value), JSON.stringify(value), `${value}`]).toEqual(texts);
    expect(Object.isFrozen(value)).toBe(true);
  }
});

test("deep equality tells values and widths apart", () => {
  for (const [i, [a]] of samples().entries()) {
    for (const [j, [b]] of samples().entries()) {
      (i === j ? expect(a) : expect(a).not).toEqual(b);
      expect(isDeepStrictEqual(a, b)).toBe(i === j);
    }
  }
});

test("instanceof works on the exported names", () => {
  const three: unknown = NonZeroU8.parse(3).saturatingPow(1);
  expect([three instanceof NonZeroU8, three instanceof NonZeroI8]).toEqual([true, false]);
  expect([Wrapping.parse(3, U8).neg() instanceof Wrapping, CStr.parse("") instanceof CStr]).toEqual([true, true]);
});
