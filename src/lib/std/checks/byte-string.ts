import type { HandlerContext } from "../../define/handlers.ts";
import type { Literal } from "../../define/literal.ts";

/** The bytes of a string of ASCII and `\xNN` escapes. `"é"` and `"\xe9"` have one value, so the spelling decides. */
export function readByteString(literal: Literal<"string">, context: HandlerContext): Uint8Array {
  const { value } = literal;
  const spellings = nonAsciiSpellings(literal).values();
  for (const { 0: character, index } of value.matchAll(/[^\0-\x7f]/gu)) {
    if (spellings.next().value?.toLowerCase() === `\\x${character.codePointAt(0)!.toString(16)}`) continue;
    const utf8 = Array.from(new TextEncoder().encode(character), (byte) => `\\x${byte.toString(16)}`).join("");
    const hint = /\p{Surrogate}/u.test(character) ? "" : ` (${character} is ${utf8} in UTF-8)`;
    const message = `a byte string holds only ASCII and \\x00 to \\xff escapes${hint}`;
    throw context.error(message, literal, [index, index + character.length]);
  }
  return Uint8Array.from(value, (character) => character.charCodeAt(0));
}

/** How each character above ASCII is written, in order. */
function nonAsciiSpellings(literal: Literal): string[] {
  if (literal.kind !== "string") return [];
  if (literal.children) return literal.children.flatMap(nonAsciiSpellings);
  // Every other escape is matched too, so that the second backslash of `\\xe9` starts none.
  const tokens = literal.raw.matchAll(/\\[xu]((?<=x)\w\w|\w{4}|\{\w+\})|\\[\0-\x7f\u2028\u2029]|([^\0-\x7f])/gu);
  return [...tokens]
    .filter(([, hex, bare]) => bare || (hex && Number.parseInt(hex.replace("{", ""), 16) > 0x7f))
    .map(([spelling]) => spelling);
}
