import { decode as decodeX } from "cbor-x";
import { decode } from "cborg";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Literal, literalOf } from "../../src/lib/define/literal.ts";
import { cbor } from "../../src/lib/macros/index.ts";
import { failures } from "../define/support.ts";
import { expand } from "./support.ts";

const bytes = (args: string | Literal[]) => expand(cbor, args) as Uint8Array;
const hex = (args: string | Literal[]) => Buffer.from(bytes(args)).toString("hex");
const float = (value: number): Literal => ({ kind: "float", value, decimal: `${value}`, raw: "", type: "number" });

test.each([
  ["[1, 2, 103]", "8301021867"],
  ["[23, 24, 255, 256, 65535, 65536]", "8617181818ff19010019ffff1a00010000"],
  ["[4294967295, 4294967296]", "821affffffff1b0000000100000000"],
  ["[-24, -25, -0n]", "8337381800"],
  ["0xffffffffffffffff", "1bffffffffffffffff"],
  ["0x10000000000000001", "c249010000000000000001"],
  ["-0x10000000000000000", "3bffffffffffffffff"],
  ["-0x10000000000000002", "c349010000000000000001"],
  ["[1, 1.0, 1e0, -0]", "8401f93c00f93c00f98000"],
  ["1.7881393432617188e-7", "f90003"],
  ["[2.9802322387695312e-8, 2049.0, 65536.0]", "83fa33000000fa45001000fa47800000"],
  ["0.1", "fb3fb999999999999a"],
  ["[NaN, Infinity, -Infinity]", "83f97e00f97c00f9fc00"],
  ['[false, true, null, undefined, "é😀"]', "85f4f5f6f766c3a9f09f9880"],
  ['{ b: 1, "1": 2 }', "a2616201613102"],
  ['[{ $bytes: "01fF" }, { $bytes: "" }]', "824201ff40"],
  ["{ $value: 2, $tag: 256 }", "d9010002"],
  ['{ $map: [[1, "a"], [1.0, "b"]] }', "a2016161f93c006162"],
  ["{ $tag: 1 }", "a1642474616701"],
  ["{ $map: 1, a: 2 }", "a264246d617001616102"],
  ["{ b: 1, a: 2 }, { deterministic: false }", "a2616201616102"],
  ["[{ aa: { b: 1, a: 2 }, b: 0 }], { deterministic: true }", "81a2616200626161a2616102616201"],
  ['{ $map: [["a", 0], [-1, 0], [200, 0]] }, { deterministic: true }', "a318c8002000616100"],
])("encodes %s", (args, expected) => {
  expect(hex(args)).toBe(expected);
});

test("a nested result is a byte string, and no buffer has spare room", () => {
  const nested = bytes([literalOf(bytes("[1]"))]);
  expect(new Uint8Array(nested.buffer)).toEqual(Uint8Array.of(0x42, 0x81, 0x01));
});

test("a large value does not overflow the stack", () => {
  expect(bytes([literalOf(["a".repeat(500_000)])])).toHaveLength(500_006);
});

test.each([
  ["", "cbor takes 1 or 2 arguments, not 0"],
  ["1, {}, 3", "3: cbor takes 1 or 2 arguments, not 3"],
  ["1, true", "true: cbor's options are an object"],
  ["1, { sorted: true }", '"sorted": cbor has no option "sorted"'],
  ["1, { deterministic: 1 }", "1: deterministic is true or false"],
  ["[1e999]", "1e999: 1e999 overflows a 64-bit float"],
  [String.raw`["a\ud800"]`, String.raw`"a\ud800"[1,2]: CBOR text is UTF-8, which cannot hold a lone surrogate`],
  [String.raw`{ "\udc00": 1 }`, String.raw`"\udc00"[0,1]: CBOR text is UTF-8`],
  ["{ a: 1, 'a': 2 }", "'a': the key 'a' is a duplicate"],
  ["{ $map: [[1, 0], [0x1, 0]] }", "0x1: the key 0x1 is a duplicate"],
  ["{ $map: [[{ a: 1, b: 2 }, 0], [{ b: 2, a: 1 }, 0]] }", "the key { b: 2, a: 1 } is a duplicate"],
  ["{ $map: 1 }", "1: $map is an array of [key, value] pairs"],
  ["{ $map: [[1]] }", "[1]: $map is an array of [key, value] pairs"],
  ['{ $bytes: "1" }', '"1": $bytes is a string of two hex digits for each byte'],
  ['{ $bytes: "0g" }', '"0g": $bytes is a string of two hex digits for each byte'],
  ["{ $tag: -1, $value: 0 }", "-1: $tag is an integer from 0 to 18446744073709551615"],
  ["{ $tag: 0x10000000000000000, $value: 0 }", "$tag is an integer from 0 to 18446744073709551615"],
])("rejects %s", (args, message) => {
  expect(failures(() => expand(cbor, args))).toEqual([expect.stringContaining(message)]);
});

test("every half-precision float takes three bytes", () => {
  const wrong: number[] = [];
  for (let bits = 0; bits <= 0xffff; bits++) {
    const value: number = decode(Uint8Array.of(0xf9, bits >> 8, bits & 0xff));
    if (!Number.isNaN(value) && bytes([float(value)]).join() !== [0xf9, bits >> 8, bits & 0xff].join())
      wrong.push(bits);
  }
  expect(wrong).toEqual([]);
});

test("random values survive cborg", () => {
  const text = fc.string({ unit: "binary" }).filter((string) => !/^\ufeff|^\$|^__proto__$/.test(string));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.maxSafeInteger(), fc.nat(70_000), fc.double(), fc.float(), fc.boolean(), fc.constant(null), text),
      fc.uint8Array(),
      fc.array(tie("value")),
      fc.dictionary(text, tie("value")),
    ),
  }));
  const property = fc.property(value, fc.boolean(), (input, deterministic) => {
    expect(decode(bytes([literalOf(input), literalOf({ deterministic })]), { strict: true })).toEqual(input);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("random bignums survive cbor-x", () => {
  const property = fc.property(fc.bigInt(), (value) => BigInt(decodeX(bytes([literalOf(value)]))) === value);
  fc.assert(property, { seed: 1 });
});
