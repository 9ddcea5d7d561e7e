import type { Brand } from "../define/brand.ts";
import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import type { CString } from "./classes/c-string.ts";
import { CStrValue } from "./runtime.ts";

/** One Unicode scalar value: a code point that is not a surrogate. Its `length` is 1 or 2. */
export type Char = Brand<string, "Char">;
/** Checks a run-time value: `Char.parse(input)`. */
export const Char: LiteralType<Char> = /* @__PURE__ */ defineLiteral<Char>({
  name: "Char",
  string({ value }) {
    const { length } = Array.from(value);
    if (length !== 1) throw new RangeError(`a Char is exactly one Unicode scalar value, and this has ${length}`);
    if (/\p{Surrogate}/u.test(value)) throw new RangeError("a Char is U+0000 to U+D7FF or U+E000 to U+10FFFF");
    return value;
  },
});

/**
 * Text for C: `bytes` is UTF-8 with one closing NUL, whether or not the literal ends in one.
 *
 * @example
 * const name: CStr = "hi"; // name.bytes is 68 69 00
 */
export interface CStr extends CString {}
/** Checks a run-time value: `CStr.parse(input)`. */
export const CStr: LiteralType<CStr> = /* @__PURE__ */ defineLiteral({
  name: "CStr",
  default: /* @__PURE__ */ new Uint8Array(1),
  string(literal, { error }) {
    const text = literal.value.replace(/\0$/, "");
    const bad = /[\0\p{Surrogate}]/u.exec(text);
    if (!bad) return new TextEncoder().encode(`${text}\0`);
    const message = bad[0] === "\0" ? "a NUL may stand only at the end" : "UTF-8 cannot hold a lone surrogate";
    throw error(`${message}, and there is one at index ${bad.index}`, literal, [bad.index, bad.index + 1]);
  },
  instanceOf: CStrValue,
  into: (bytes: CStr["bytes"]) => new CStrValue(bytes),
});

/**
 * A string in which the regular expression with this source finds a match. It has no flags and no implicit anchors.
 *
 * @example
 * const slug: Matches<"^[a-z-]+$"> = "hello-world";
 */
export type Matches<Pattern extends string> = Brand<string, "Matches", [Pattern]>;

interface MatchesType extends LiteralType<Matches<string>> {
  /** Checks a run-time value against a regular expression's source. */
  parse<Pattern extends string>(this: void, input: unknown, pattern: Pattern): Matches<Pattern>;
}

/** Checks a run-time value: `Matches.parse(input, "^[a-z-]+$")`. */
export const Matches: MatchesType = /* @__PURE__ */ defineLiteral<Matches<string>>({
  name: "Matches",
  string({ value }, { typeArguments: [pattern] }) {
    if (typeof pattern !== "string") {
      throw new TypeError('Matches needs one string literal as its pattern, as in Matches<"^a+$">');
    }
    const expression = new RegExp(pattern);
    if (!expression.test(value)) throw new RangeError(`it must match ${expression}`);
    return value;
  },
}) as MatchesType;
