import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as std from "../../src/lib/std/index.ts";
import { held, WIDTHS } from "./widths.ts";

describe.each(WIDTHS)("NonZero%s", (name, min, max) => {
  const type = std[`NonZero${name}`];
  const signed = min < 0n;

  test("takes its limits, and neither zero nor what lies outside", () => {
    for (const value of [min || 1n, max]) expect(type.parse(value).get()).toBe(held(name, value));
    const message = `a NonZero${name} is ${signed ? `${min} to ${max}, and not 0` : `1 to ${max}`}`;
    for (const value of [0, -0, min - 1n, max + 1n]) expect(() => type.parse(value)).toThrow(message);
  });

  test("computes as bigint does", () => {
    // One type that has every method stands for all the widths.
    const of = (value: bigint) => type.parse(value) as std.NonZeroI8 & Pick<std.NonZeroU8, "saturatingAdd">;
    const checked = (exact: bigint) => (exact === 0n || exact < min || exact > max ? undefined : of(exact));
    const saturated = (exact: bigint) => of(exact < min ? min : exact > max ? max : exact);
    const values = fc
      .oneof(fc.bigInt(min, max), fc.bigInt(-3n, 3n), fc.constantFrom(min, max))
      .filter((value) => value !== 0n && value >= min);
    const property = fc.property(values, values, fc.oneof(fc.nat(3), fc.nat(300)), (a, b, exponent) => {
      const [x, y] = [of(a), of(b)];
      expect(x.equals(y)).toBe(a === b);
      expect(x < y).toBe(a < b);
      expect(x.checkedAdd(y)).toEqual(checked(a + b));
      expect(x.checkedSub(y)).toEqual(checked(a - b));
      expect(x.checkedMul(y)).toEqual(checked(a * b));
      expect(x.checkedDiv(y)).toEqual(checked(a / b));
      expect(x.checkedPow(exponent)).toEqual(checked(a ** BigInt(exponent)));
      expect(x.saturatingMul(y)).toEqual(saturated(a * b));
      expect(x.saturatingPow(exponent)).toEqual(saturated(a ** BigInt(exponent)));
      if (signed) {
        const size = a < 0n ? -a : a;
        expect([x.checkedNeg(), x.checkedAbs()]).toEqual([checked(-a), checked(size)]);
        expect([x.saturatingNeg(), x.saturatingAbs()]).toEqual([saturated(-a), saturated(size)]);
      } else {
        expect(x.saturatingAdd(y as never)).toEqual(saturated(a + b));
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

test("a huge exponent is quick, and a negative one throws", () => {
  expect(std.NonZeroI8.parse(-2).saturatingPow(Number.MAX_SAFE_INTEGER).get()).toBe(-128);
  expect(() => std.NonZeroI8.parse(2).checkedPow(-1)).toThrow(/exponent|must be positive/i);
});
