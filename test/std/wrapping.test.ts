import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { LiteralType } from "../../src/lib/index.ts";
import * as std from "../../src/lib/std/index.ts";
import { held, WIDTHS } from "./widths.ts";

describe.each(WIDTHS.filter(([name]) => !name.endsWith("size")))("Wrapping<%s>", (name, min, max) => {
  const of = (value: bigint) => std.Wrapping.parse(value, std[name] as LiteralType<number | bigint>);

  test("checks its literal as the width does", () => {
    for (const value of [min, max]) expect(of(value).get()).toBe(held(name, value));
    for (const value of [min - 1n, max + 1n]) expect(() => of(value)).toThrow(`${name} is ${min} to ${max}`);
  });

  test("computes as bigint does, modulo the width", () => {
    const count = max - min + 1n;
    const wrapped = (exact: bigint) => of(((((exact - min) % count) + count) % count) + min);
    const values = fc.oneof(fc.bigInt(min, max), fc.constantFrom(min, max, 0n, min ? -1n : 1n));
    const property = fc.property(values, values, fc.nat(300), (a, b, n) => {
      const [x, y] = [of(a), of(b)];
      const shift = BigInt(n % Number(name.slice(1)));
      expect([x.add(y), x.sub(y), x.mul(y), x.neg()]).toEqual([a + b, a - b, a * b, -a].map(wrapped));
      expect([x.and(y), x.or(y), x.xor(y), x.not()]).toEqual([a & b, a | b, a ^ b, ~a].map(wrapped));
      expect([x.shl(n), x.shr(n), x.pow(n)]).toEqual([a << shift, a >> shift, a ** BigInt(n)].map(wrapped));
      if (b !== 0n) expect([x.div(y), x.rem(y)]).toEqual([a / b, a % b].map(wrapped));
    });
    fc.assert(property, { seed: 1 });
  });
});

test.each(["Usize", "Isize", "F32"] as const)("%s is not a fixed width", (name) => {
  expect(() => std.Wrapping.parse(1, std[name] as LiteralType<number>)).toThrow(
    `Wrapping needs a fixed width, U8 to U128 or I8 to I128, not ${name}`,
  );
});

test("dividing by zero and a negative exponent throw", () => {
  const zero = std.Wrapping.parse(0, std.U8);
  expect(() => zero.div(zero)).toThrow("Division by zero");
  expect(() => zero.pow(-1)).toThrow(/exponent|must be positive/i);
});
