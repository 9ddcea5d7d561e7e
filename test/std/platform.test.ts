import { describe, expect, test } from "vitest";
import { U8 } from "../../src/lib/std/index.ts";
import * as platform from "../../src/lib/std/platform.ts";
import { failures, overload } from "../define/support.ts";

test("bigint is exact", () => {
  expect(overload(platform.bigintLiteral, "-9007199254740993")).toBe(-9007199254740993n);
  expect(() => overload(platform.bigintLiteral, "0.5")).toThrow("it takes an integer, not a float");
});

test("URL takes only an absolute URL", () => {
  expect(platform.urlLiteral.parse("https://example.com").href).toBe("https://example.com/");
  for (const text of ["", "/a", "example.com", "https://"]) {
    expect(() => platform.urlLiteral.parse(text)).toThrow("it must be an absolute URL");
  }
});

describe("byte strings", () => {
  test.each([
    [`""`, ""],
    [String.raw`"a\n\0\x7f\x80\xE9\xff"`, "610a007f80e9ff"],
    [String.raw`"\\xe9\\\xe9"`, "5c7865395ce9"],
    [String.raw`"\u0041\u{42}\xe9ab"`, "4142e96162"],
    [String.raw`"\xe9" + 1 + '\xff'`, "e931ff"],
  ])("accepts %s", (source, hex) => {
    expect(Buffer.from(overload(platform.uint8ArrayLiteral, source)).toString("hex")).toBe(hex);
  });

  test.each([
    [`"é"`, "0,1"],
    [String.raw`"\u00e9"`, "0,1"],
    [String.raw`"\u{e9}\xe9"`, "0,1"],
    [String.raw`"\é"`, "0,1"],
    [String.raw`"\\xe9é"`, "4,5"],
    [String.raw`"\xe9é"`, "1,2"],
    [String.raw`"\xe9" + "é"`, "1,2"],
    [String.raw`"\ud800"`, "0,1"],
    [`"a😀"`, "1,3"],
  ])("rejects %s", (source, range) => {
    expect(failures(() => overload(platform.uint8ArrayLiteral, source))).toEqual([
      expect.stringContaining(`${source}[${range}]: a byte string holds only ASCII and \\x00 to \\xff escapes`),
    ]);
  });

  test("the message shows the UTF-8 bytes", () => {
    expect(() => overload(platform.uint8ArrayLiteral, '"é"')).toThrow(String.raw`é is \xc3\xa9 in UTF-8`);
  });
});

test.each([
  ["uint8ArrayLiteral", Uint8Array, 0n, 255n],
  ["uint8ClampedArrayLiteral", Uint8ClampedArray, 0n, 255n],
  ["uint16ArrayLiteral", Uint16Array, 0n, 65535n],
  ["uint32ArrayLiteral", Uint32Array, 0n, 2n ** 32n - 1n],
  ["bigUint64ArrayLiteral", BigUint64Array, 0n, 2n ** 64n - 1n],
  ["int8ArrayLiteral", Int8Array, -128n, 127n],
  ["int16ArrayLiteral", Int16Array, -32768n, 32767n],
  ["int32ArrayLiteral", Int32Array, -(2n ** 31n), 2n ** 31n - 1n],
  ["bigInt64ArrayLiteral", BigInt64Array, -(2n ** 63n), 2n ** 63n - 1n],
] as const)("%s takes its limits and reports every bad element", (name, Class, min, max) => {
  const array = overload<unknown>(platform[name], `[${min}, ${max}, 1e2]`);
  expect(array).toBeInstanceOf(Class);
  expect(String(array)).toBe(`${min},${max},100`);
  const bad = [min - 1n, max + 1n, 0.5, '"1"', "NaN"];
  expect(failures(() => overload<unknown>(platform[name], `[0, ${bad.join()}]`))).toEqual(
    bad.map((raw) => `${raw}: an element is an integer from ${min} to ${max}`),
  );
});

test("float arrays round once, and reject overflow", () => {
  expect(overload(platform.float32ArrayLiteral, "[-0, 16777217.0000000000000001, NaN, -Infinity]")).toEqual(
    Float32Array.of(-0, 16777218, Number.NaN, -Infinity),
  );
  expect(overload(platform.float64ArrayLiteral, "[0.1, 1e39, 2]")).toEqual(Float64Array.of(0.1, 1e39, 2));
  expect(failures(() => overload(platform.float32ArrayLiteral, "[1e39, null]"))).toEqual([
    "1e39: an element is a number from -3.4028235e38 to 3.4028235e38",
    "null: an element is a number from -3.4028235e38 to 3.4028235e38",
  ]);
  expect(() => overload(platform.float64ArrayLiteral, "[1e309]")).toThrow("to 1.7976931348623157e308");
});

test.each(["setLiteral", "readonlySetLiteral"] as const)("%s overloads its elements", (name) => {
  expect(overload<unknown>(platform[name], "[1n, 2]", U8)).toEqual(new Set([1, 2]));
  expect(failures(() => overload<unknown>(platform[name], "[1, 256, 0x1]", U8))).toEqual([
    "256: a U8 is 0 to 255",
    "0x1: the element 0x1 is a duplicate",
  ]);
});

describe.each(["mapLiteral", "readonlyMapLiteral"] as const)("%s", (name) => {
  const map = (source: string, ...types: unknown[]) => overload<unknown>(platform[name], source, ...types);

  test("takes pairs or an object", () => {
    expect(map('[[1n, "a"]]', U8)).toEqual(new Map([[1, "a"]]));
    expect(map("{ a: 1n }", undefined, U8)).toEqual(new Map([["a", 1]]));
  });

  test("reports every bad key, value and entry", () => {
    expect(failures(() => map("[[1, 300], [0x1, 1], [256, -1], [2], 3]", U8, U8))).toEqual([
      "300: a U8 is 0 to 255",
      "0x1: the key 0x1 is a duplicate",
      "256: a U8 is 0 to 255",
      "-1: a U8 is 0 to 255",
      "[2]: an entry is a [key, value] pair",
      "3: an entry is a [key, value] pair",
    ]);
    expect(failures(() => map("{ a: 1, 'a': 2 }"))).toEqual(["'a': the key 'a' is a duplicate"]);
  });
});
