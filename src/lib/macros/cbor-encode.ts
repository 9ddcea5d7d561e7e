// An encoder of our own, because this entry may have no dependencies, cborg 6.2 misses half-precision subnormals
// (3 * 2^-24 gives fa34400000, not f90003), and cbor2 needs Node 22.
import { isNegativeZero, type Literal } from "../define/literal.ts";
import type { MacroContext } from "./define-macro.ts";

interface Settings {
  readonly deterministic: boolean;
  readonly error: MacroContext["error"];
}

type Pair = readonly [key: Literal, value: Literal];

const UNSIGNED = 0;
const NEGATIVE = 1;
const BYTES = 2;
const TEXT = 3;
const ARRAY = 4;
const MAP = 5;
const TAG = 6;
const MAX_ARGUMENT = 0xffff_ffff_ffff_ffffn;

/** The bytes of one CBOR item, in preferred serialization. */
export function encode(literal: Literal, settings: Settings): number[] {
  switch (literal.kind) {
    case "integer":
      return isNegativeZero(literal) ? float(-0) : integer(literal.value);
    case "float":
      if (!Number.isFinite(literal.value) && /\d/.test(literal.decimal)) {
        throw settings.error(`${literal.raw} overflows a 64-bit float; write Infinity if you mean it`, literal);
      }
      return float(literal.value);
    case "string": {
      const at = literal.value.search(/\p{Surrogate}/u);
      if (at >= 0)
        throw settings.error("CBOR text is UTF-8, which cannot hold a lone surrogate", literal, [at, at + 1]);
      return sized(TEXT, new TextEncoder().encode(literal.value));
    }
    case "bytes":
      return sized(BYTES, literal.value);
    case "boolean":
      return [literal.value ? 0xf5 : 0xf4];
    case "null":
      return [0xf6];
    case "undefined":
      return [0xf7];
    case "array":
      return head(ARRAY, literal.children.length).concat(literal.children.flatMap((child) => encode(child, settings)));
    case "object":
      return object(literal, settings);
    case "expression":
      throw settings.error(`${literal.raw} has no constant value to encode`, literal);
  }
}

function object({ keys, children }: Literal<"object">, settings: Settings): number[] {
  const member = (name: string): Literal => children[keys.findIndex((key) => key.value === name)];
  const hasExactly = (...names: string[]): boolean => keys.length === names.length && names.every(member);
  if (hasExactly("$bytes")) {
    const hex = member("$bytes");
    if (hex.kind !== "string" || hex.value.length % 2 || /[^\da-f]/i.test(hex.value)) {
      throw settings.error('$bytes is a string of two hex digits for each byte, such as "01ff"', hex);
    }
    return sized(BYTES, fromHex(hex.value));
  }
  if (hasExactly("$tag", "$value")) {
    const tag = member("$tag");
    if (tag.kind !== "integer" || tag.value < 0n || tag.value > MAX_ARGUMENT) {
      throw settings.error(`$tag is an integer from 0 to ${MAX_ARGUMENT}`, tag);
    }
    return head(TAG, tag.value).concat(encode(member("$value"), settings));
  }
  const pairs = hasExactly("$map")
    ? pairsOf(member("$map"), settings)
    : keys.map((key, index): Pair => [key, children[index]]);
  return map(pairs, settings);
}

function pairsOf(list: Literal, { error }: Settings): Pair[] {
  const message = "$map is an array of [key, value] pairs";
  if (list.kind !== "array") throw error(message, list);
  return list.children.map((pair) => {
    if (pair.kind !== "array" || pair.children.length !== 2) throw error(message, pair);
    return [pair.children[0], pair.children[1]];
  });
}

function map(pairs: readonly Pair[], settings: Settings): number[] {
  const entries = new Map<string, number[]>();
  for (const [key, value] of pairs) {
    // Two keys that are maps are equal whatever their order, so a key is known by its deterministic bytes.
    const sorted = encode(key, { ...settings, deterministic: true });
    const identity = sorted.map((byte) => String.fromCharCode(byte)).join("");
    // RFC 8949 makes 0.0 and -0.0 one key, though their bytes differ.
    const twin = { "\xf9\0\0": "\xf9\x80\0", "\xf9\x80\0": "\xf9\0\0" }[identity] ?? identity;
    if (entries.has(identity) || entries.has(twin)) throw settings.error(`the key ${key.raw} is a duplicate`, key);
    entries.set(identity, (settings.deterministic ? sorted : encode(key, settings)).concat(encode(value, settings)));
  }
  // With one code unit for each byte, the order of the strings is the bytewise order.
  const order = settings.deterministic ? [...entries.keys()].sort() : [...entries.keys()];
  return head(MAP, order.length).concat(order.flatMap((identity) => entries.get(identity)!));
}

function integer(value: bigint): number[] {
  const negative = value < 0n;
  const argument = negative ? -1n - value : value;
  if (argument <= MAX_ARGUMENT) return head(negative ? NEGATIVE : UNSIGNED, argument);
  const hex = argument.toString(16);
  return head(TAG, negative ? 3 : 2).concat(sized(BYTES, fromHex(hex.length % 2 ? `0${hex}` : hex)));
}

function float(value: number): number[] {
  const half = halfBits(value);
  if (half !== undefined) return [0xf9, half >> 8, half & 0xff];
  const single = Math.fround(value) === value;
  const view = new DataView(new ArrayBuffer(single ? 4 : 8));
  if (single) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return [single ? 0xfa : 0xfb, ...new Uint8Array(view.buffer)];
}

/** The bits of the half-precision float that is exactly this value, if there is one. */
function halfBits(value: number): number | undefined {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  if (!Number.isFinite(value)) return sign | 0x7c00;
  // Counted in the least subnormal, 2^-24. Each halving to reach 11 bits raises the exponent field by one, and the
  // significand's leading bit carries into that field, which covers normals and subnormals alike.
  let significand = Math.abs(value) * 2 ** 24;
  let halvings = 0;
  for (; significand >= 2048 && halvings < 29; halvings++) significand /= 2;
  return significand < 2048 && Number.isInteger(significand) ? sign | ((halvings << 10) + significand) : undefined;
}

function head(major: number, argument: number | bigint): number[] {
  if (argument < 24) return [(major << 5) | Number(argument)];
  const size = argument <= 0xff ? 0 : argument <= 0xffff ? 1 : argument <= 0xffff_ffff ? 2 : 3;
  return [(major << 5) | (24 + size), ...fromHex(argument.toString(16).padStart(2 << size, "0"))];
}

function sized(major: number, bytes: ArrayLike<number>): number[] {
  return head(major, bytes.length).concat(Array.from(bytes));
}

function fromHex(hex: string): number[] {
  return Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
