import { describe, expect, test } from "vitest";
import { Char, CStr, Matches } from "../../src/lib/std/index.ts";
import { failures, overload } from "../define/support.ts";

describe("Char", () => {
  test.each(["a", "\0", "\ud7ff", "\ue000", "\u{10ffff}"])("accepts %j", (text) => {
    expect(Char.parse(text)).toBe(text);
  });

  test.each([
    ["", "exactly one Unicode scalar value, and this has 0"],
    ["e\u0301", "exactly one Unicode scalar value, and this has 2"],
    ["\ud800", "a Char is U+0000 to U+D7FF or U+E000 to U+10FFFF"],
    ["\udfff", "a Char is U+0000 to U+D7FF or U+E000 to U+10FFFF"],
  ])("rejects %j", (text, message) => {
    expect(() => Char.parse(text)).toThrow(message);
  });
});

describe("CStr", () => {
  test.each([
    ["", "00"],
    ["\0", "00"],
    ["hi", "686900"],
    ["hi\0", "686900"],
    ["\ufeffé😀", "efbbbfc3a9f09f988000"],
  ])("encodes %j", (text, hex) => {
    const value = CStr.parse(text);
    expect(Buffer.from(value.bytes).toString("hex")).toBe(hex);
    expect(String(value)).toBe(text.replace("\0", ""));
    expect([value.equals(CStr.parse(text)), value.equals(CStr.parse("ho"))]).toEqual([true, false]);
  });

  test.each([
    [String.raw`"a\0b"`, "[1,2]: a NUL may stand only at the end, and there is one at index 1"],
    [String.raw`"a\0\0"`, "[1,2]: a NUL may stand only at the end, and there is one at index 1"],
    [String.raw`"\ud800"`, "[0,1]: UTF-8 cannot hold a lone surrogate, and there is one at index 0"],
  ])("rejects %s", (source, message) => {
    expect(failures(() => overload(CStr, source))).toEqual([source + message]);
  });
});

describe("Matches", () => {
  test("adds no anchors", () => {
    expect([Matches.parse("a", "^a$"), Matches.parse("cat", "a")]).toEqual(["a", "cat"]);
  });

  test.each([
    ["^a$", "it must match /^a$/"],
    ["(", "Invalid regular expression"],
    [{ name: "string" }, "Matches needs one string literal as its pattern"],
  ])("rejects for %o", (pattern, message) => {
    expect(() => overload(Matches, '"cat"', pattern)).toThrow(message);
  });
});
