import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as std from "../../src/lib/std/index.ts";
import { overload } from "../define/support.ts";
import { held, WIDTHS } from "./widths.ts";

test("the entry exports exactly the standard types, each under its own name", () => {
  const names = [...WIDTHS.flatMap(([name]) => [name, `NonZero${name}`]), "F32", "Int", "Wrapping"];
  const ready = ["Uuid", "Email", "SemVer", "Ipv4", "Ipv6", "HexColor", "TimeZone", "Locale", "Port"];
  expect(Object.keys(std).sort()).toEqual([...names, ...ready, "CStr", "Char", "Matches"].sort());
  for (const [name, type] of Object.entries(std)) expect(type.name).toBe(name);
});

describe.each(WIDTHS)("%s", (name, min, max) => {
  test("accepts its limits", () => {
    for (const value of [min, 0n, max]) expect(overload<unknown>(std[name], `${value}`)).toBe(held(name, value));
    expect(overload<unknown>(std[name], "-0")).toBe(held(name, 0n));
    expect(std[name].parse(100)).toBe(held(name, 100n));
    expect(std[name]["~literal"]).toHaveProperty("default", held(name, 0n));
  });

  test("rejects what lies outside", () => {
    for (const value of [min - 1n, max + 1n])
      expect(() => std[name].parse(value)).toThrow(`${name} is ${min} to ${max}`);
    expect(() => std[name].parse(1.5)).toThrow("it takes an integer, not a float");
  });
});

describe("F32", () => {
  test.each([
    ["0.1", Math.fround(0.1)],
    ["-0", -0],
    ["-1e-999", -0],
    ["1e-45", 2 ** -149],
    ["16777217", 16777216],
    ["16777219", 16777220],
    ["16777217.0000000000000001", 16777218],
    ["-16777218.9999999999999999", -16777218],
    ["3.4028235e38", (2 - 2 ** -23) * 2 ** 127],
    [`${2n ** 128n - 2n ** 103n - 1n}`, (2 - 2 ** -23) * 2 ** 127],
  ])("rounds %s", (source, value) => {
    expect(overload(std.F32, source)).toBe(value);
  });

  test.each(["3.4028236e38", "-1e39", "1e999", "NaN", `${2n ** 128n - 2n ** 103n}`])("rejects %s", (source) => {
    expect(() => overload(std.F32, source)).toThrow("an F32 is -3.4028235e38 to 3.4028235e38");
  });

  test("rounds once at, just below and just above every halfway point", () => {
    const Exact = Decimal.clone({ precision: 300 });
    const property = fc.property(fc.integer({ min: 0, max: 0x7f7f_fffe }), (bits) => {
      const [below, above] = new Float32Array(Uint32Array.of(bits, bits + 1).buffer);
      const halfway = new Exact(`${BigInt((below + above) * 2 ** 149) * 5n ** 150n}e-150`);
      const rounded = ["-1e-200", "0", "1e-200"].map((nudge) => overload(std.F32, halfway.plus(nudge).toExponential()));
      expect(rounded).toEqual([below, bits % 2 ? above : below, above]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("Int", () => {
  const open = { name: "number" };

  test("accepts its limits", () => {
    expect([std.Int.parse(-5, -5, 100), std.Int.parse(100n, -5, 100)]).toEqual([-5, 100]);
    expect(overload(std.Int, "9007199254740991", 0, open)).toBe(Number.MAX_SAFE_INTEGER);
  });

  test.each([
    ["101", 0, 100, "the range is 0 to 100"],
    ["-1", 0, 100, "the range is 0 to 100"],
    ["0.5", 0, 100, "it takes an integer, not a float"],
    ["9007199254740992", 0, 1e30, "the range is 0 to 9007199254740991"],
    ["1", open, 0, "the range is -9007199254740991 to 0"],
    ["1", 2, 1, "the range 2 to 1 is empty"],
    ["1", 0, { name: "N" }, "Int needs two number literals as its limits"],
    ["1", undefined, undefined, "Int needs two number literals as its limits"],
  ])("rejects %s for %o and %o", (source, min, max, message) => {
    expect(() => overload(std.Int, source, min, max)).toThrow(message);
  });
});
