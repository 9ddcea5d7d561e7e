import { describe, expect, test } from "vitest";
import { type Brand, defineLiteral, lit, type Literal } from "../../src/lib/index.ts";

type Port = Brand<number, "Port">;
const Port = defineLiteral<Port>({
  integer({ value }) {
    if (value < 1n || value > 65535n) throw new RangeError("a port is 1 to 65535");
    return Number(value);
  },
});
const slowPort = defineLiteral({ integer: async ({ value }) => Port.parse(value), into: (port) => ({ port }) });
const big = defineLiteral<bigint>({ integer: ({ value }) => value });

describe("parse", () => {
  test("takes a number or a bigint as an integer", () => {
    expect([Port.parse(80), Port.parse(80n)]).toEqual([80, 80]);
  });

  test.each([
    [0, "a port is 1 to 65535"],
    [1e21, "a port is 1 to 65535"],
    [80.5, "it takes an integer, not a float"],
    [Number.NaN, "NaN is not a finite number"],
    [-Infinity, "-Infinity is not a finite number"],
    ["80", "it takes an integer, not a string"],
    [null, "it takes an integer, not null"],
    [undefined, "it takes an integer, not undefined"],
    [[80], "it takes an integer, not an array"],
    [new Date(0), "it takes an integer, not [object Date]"],
  ])("rejects %o", (input, message) => {
    expect(() => Port.parse(input)).toThrow(message);
  });

  test.each([2 ** 53, -(2 ** 63), 1e21])("does not take the unsafe number %d as an integer", (input) => {
    expect(() => big.parse(input)).toThrow(`${input} is past the safe integers and may have lost digits`);
  });

  test("gives any number to a lone float handler", () => {
    const digits = defineLiteral({ float: ({ decimal }) => [decimal] });
    expect([1, -0, 1e21, 10n ** 21n].flatMap((input) => digits.parse(input))).toEqual([
      "1",
      "-0",
      "1e+21",
      "1000000000000000000000",
    ]);
  });

  test("describes arrays and objects by their children", () => {
    const echo = defineLiteral<Literal>({ object: (literal) => literal });
    expect(echo.parse({ a: [1n, "b"] })).toMatchObject({
      raw: '{ "a": [1n, "b"] }',
      keys: [{ value: "a" }],
      children: [{ kind: "array", children: [{ kind: "integer", value: 1n }, { kind: "string" }] }],
    });
  });

  test("converts elements through a definition given as a type argument", () => {
    const list = defineLiteral({ array: ({ children }, { convert }) => children.map((child) => convert(child, 0)) });
    expect(list.parse([80n], Port)).toEqual([80]);
    expect(list.parse([0, 1n])).toEqual([0, 1n]);
    expect(() => list.parse([80, 0], Port)).toThrow("a port is 1 to 65535");
  });

  test("awaits an async handler before `into`", async () => {
    await expect(slowPort.parse(80)).resolves.toEqual({ port: 80 });
    await expect(slowPort.parse(0)).rejects.toThrow("a port is 1 to 65535");
  });
});

describe("Standard Schema", () => {
  const issues = [{ message: "a port is 1 to 65535" }];

  test("gives a value or issues, and never throws", () => {
    expect(Port["~standard"]).toMatchObject({ version: 1, vendor: "unplugin-literals" });
    expect(Port["~standard"].validate(80)).toEqual({ value: 80 });
    expect(Port["~standard"].validate(0)).toEqual({ issues });
    expect(Port["~standard"].validate(Symbol())).toEqual({
      issues: [{ message: "it takes an integer, not [object Symbol]" }],
    });
  });

  test("gives a promise for an async handler", async () => {
    await expect(slowPort["~standard"].validate(80)).resolves.toEqual({ value: { port: 80 } });
    await expect(slowPort["~standard"].validate(0)).resolves.toEqual({ issues });
  });
});

test("instanceof follows `instanceOf`", () => {
  const url = defineLiteral({ string: ({ value }) => value, instanceOf: URL, into: (href) => new URL(href) });
  expect(url.parse("https://example.com") instanceof url).toBe(true);
  expect({} instanceof url).toBe(false);
  expect({} instanceof Port).toBe(false);
});

test("lit throws without the plugin", () => {
  expect(() => lit(1)).toThrow("lit() ran without the unplugin-literals plugin");
});
