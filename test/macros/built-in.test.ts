import { expect, test } from "vitest";
import type { ExpectedType } from "../../src/lib/macros/define-macro.ts";
import { cbor, concat, stringify, strOrDefault, typeofLiteral } from "../../src/lib/macros/index.ts";
import { failures } from "../define/support.ts";
import { expand } from "./support.ts";

test.each(["42", "3.14e4", "1_000", "-0xFF", "1n", "true", "null", "[1,  2]"])("stringify spells %s", (source) => {
  expect(expand(stringify, source)).toBe(source);
});

test("stringify gives a string's value", () => {
  expect(expand(stringify, String.raw`"a\x62\n"`)).toBe("ab\n");
});

test("concat joins spellings", () => {
  expect([expand(concat, '1, 2, 3, "abc"'), expand(concat, "")]).toEqual(["123abc", ""]);
});

test("stringify and concat work as tags", () => {
  for (const macro of [stringify, concat]) expect(expand(macro, '"a", 0xff, ""', { tagged: true })).toBe("a0xff");
});

test("typeofLiteral gives the type of any expression", () => {
  expect(typeofLiteral).toHaveProperty("~macro.expressions", true);
  expect(expand(typeofLiteral, [{ kind: "expression", value: undefined, raw: "f() as I16", type: "I16" }])).toBe("I16");
});

test("strOrDefault converts the string, or falls back on the default", () => {
  const expecting = (takes: boolean): { expected: ExpectedType } => ({
    expected: { name: "T", takes: () => takes, convert: ({ value }) => [value], default: () => 0 },
  });
  expect(strOrDefault).toHaveProperty("~macro.typed", true);
  expect(expand(strOrDefault, '"a"', expecting(true))).toEqual(["a"]);
  expect(expand(strOrDefault, '"a"', expecting(false))).toBe(0);
  expect(failures(() => expand(strOrDefault, "1", expecting(true)))).toEqual(["1: strOrDefault takes a string, not 1"]);
});

test.each(Object.entries({ stringify, typeofLiteral, strOrDefault }))("%s takes one argument", (name, macro) => {
  expect(failures(() => expand(macro, ""))).toEqual([`${name} takes 1 argument, not 0`]);
  expect(failures(() => expand(macro, '"a", 2'))).toEqual([`2: ${name} takes 1 argument, not 2`]);
});

test.each(Object.entries({ cbor, typeofLiteral, strOrDefault }))("%s is no tag", (name, macro) => {
  expect(() => expand(macro, '"a"', { tagged: true })).toThrow(`${name} is not a template tag`);
});

test("a macro throws without the plugin", () => {
  expect(() => concat("a")).toThrow("A macro ran without the unplugin-literals plugin");
});
