// The way from a generated script back to its component, for what is to be replaced there.
import type { Outcome } from "../../model/outcome.ts";
import type { Placed } from "../../model/placed.ts";
import type { Slot } from "../../model/site.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Component, Script } from "../../services/components/index.ts";
import { componentLanguageOf } from "../../support/languages/index.ts";

/** For asking a tool whether it would show one of our errors. */
const OUR_NUMBER = 99_001;
/** In an attribute, an entity or an escape means one thing to the framework, and may mean another in generated code. */
const AMBIGUOUS_TEXT = /&#?\w+;|[\\\r\n]/;

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** Where a span was copied from. Undefined unless the component has just that text there. */
export function copiedFrom({ text }: Component, script: Script, span: Span): Span | undefined {
  const found = endsOf(script, span);
  const same =
    found && squeezed(text.slice(found.start, found.end)) === squeezed(script.text.slice(span.start, span.end));
  return same ? found : undefined;
}

function endsOf(script: Script, { start, end }: Span): Span | undefined {
  const [first, last] = [script.origin(start), script.origin(end - 1)];
  return first === undefined || last === undefined || last < first ? undefined : { start: first, end: last + 1 };
}

const isQuoted = ({ text }: Script, { start, end }: Span): boolean =>
  end - start >= 2 && /["'`]/.test(text[start]) && text[end - 1] === text[start];

/** The place of an error. Undefined in code that the tool made up, or where the component asks for no errors. */
export function placeError(component: Component, script: Script, span: Span): Span | undefined {
  const inner = isQuoted(script, span) ? { start: span.start + 1, end: span.end - 1 } : span;
  const shown = script.errorSpans(span, OUR_NUMBER)[0] ?? script.errorSpans(inner, OUR_NUMBER)[0];
  if (!shown) return bareAttribute(script, span);
  return copiedFrom(component, script, span) ?? attributeValue(component, script, span) ?? shown;
}

/** A tool makes up the `true` of an attribute that has no value, so its errors go to the attribute's name. */
function bareAttribute(script: Script, { start, end }: Span): Span | undefined {
  if (script.text.slice(start, end) !== "true" || script.origin(start) !== undefined) return undefined;
  const key = /([\w$]+|'[^']+'|"[^"]+"):\s*$/.exec(script.text.slice(Math.max(0, start - 200), start));
  if (!key) return undefined;
  const from = start - key[0].length;
  return script.errorSpans({ start: from, end: from + key[1].length }, OUR_NUMBER)[0];
}

/** The last character of the component that the tool copied before a span, or else its start. */
export function lastCopied(script: Script, { start }: Span): Span {
  for (let offset = start; offset > 0; offset--) {
    const at = script.origin(offset);
    if (at !== undefined) return { start: at, end: at + 1 };
  }
  return { start: 0, end: 0 };
}

/** The value, with any quotes, of the attribute that a generated string stands for. */
function attributeValue({ text }: Component, script: Script, span: Span): Span | undefined {
  if (!isQuoted(script, span)) return undefined;
  // Svelte's `"{a}b"` starts with a `$` that the component does not have.
  const skipped = script.text.startsWith("`${", span.start) && script.origin(span.start + 1) === undefined ? 2 : 1;
  const inner = { start: span.start + skipped, end: span.end - 1 };
  const found = inner.start < inner.end ? endsOf(script, inner) : emptyValue(text, script, span);
  if (!found) return undefined;
  const quoted = /["']/.test(text[found.start - 1]) && text[found.end] === text[found.start - 1];
  const value = quoted ? { start: found.start - 1, end: found.end + 1 } : found;
  const closed = quoted || /[\s/>]/.test(text[value.end]);
  return closed && /=\s*$/.test(text.slice(Math.max(0, value.start - 20), value.start)) ? value : undefined;
}

/** An empty string has no character to follow, so this goes by the last one of the attribute's name. */
function emptyValue(text: string, script: Script, { start }: Span): Span | undefined {
  const gap = /["']?:\s*$/.exec(script.text.slice(Math.max(0, start - 5), start));
  const name = gap ? script.origin(start - gap[0].length - 1) : undefined;
  const value = name === undefined ? null : /^\s*=\s*(["'])(?=\1)/.exec(text.slice(name + 1, name + 20));
  return value ? { start: name! + 1 + value[0].length, end: name! + 1 + value[0].length } : undefined;
}

/** Undefined when the component has no text that stands for just this code. */
export function placeReplacement(
  component: Component,
  script: Script,
  outcome: Outcome & { is: "replace" },
): Placed | undefined {
  const found = slotOf(component, script, outcome);
  if (!found) return undefined;
  const { stands, ...slot } = found;
  return { ...outcome, ...slot, stands, replacement: { ...outcome.replacement, ...slot } };
}

function slotOf(component: Component, script: Script, slot: Slot): (Slot & Pick<Placed, "stands">) | undefined {
  const { file, text } = component;
  const copied = copiedFrom(component, script, slot);
  if (!copied) {
    const value = attributeValue(component, script, slot);
    if (!value || AMBIGUOUS_TEXT.test(text.slice(value.start, value.end))) return undefined;
    return { ...value, grammar: undefined, stands: "attribute" };
  }
  const { grammar } = slot;
  const scripts = script.apart ? [script.apart] : (componentLanguageOf(file)?.scriptsIn(text) ?? []);
  if (scripts.some((each) => contains(each, copied))) return { ...copied, grammar, stands: "in a script" };

  const raw = text.slice(copied.start, copied.end);
  const before = text.slice(Math.max(0, copied.start - 200), copied.start);
  const generated = script.text.slice(Math.max(0, slot.start - 200), slot.start).trimEnd();
  const attribute = { ...copied, grammar: undefined };
  if (grammar === "attribute" || (before.endsWith("=") && generated.endsWith("={")))
    return { ...attribute, stands: "attribute" };
  // The tool has spelled out a name that stands for itself.
  const spelledOut =
    /^[\w$]+$/.test(raw) &&
    [":", "={"].some((link) => generated.endsWith(raw + link)) &&
    !/[\w$]\s*(?::|=\{)\s*$/.test(before.replace(/v-bind:$/, ":").replace(/\s:$/, " ;"));
  if (spelledOut || grammar === "shorthand") {
    const isAttribute =
      /\s(?:v-bind)?:$/.test(before) ||
      (/[\w"'}]\s+\{\s*$/.test(before) && /^\s*\}/.test(text.slice(copied.end)) && isOutermostBrace(script, slot));
    return isAttribute
      ? { ...attribute, stands: "shorthand attribute" }
      : { ...copied, grammar: "shorthand", stands: "in an expression" };
  }
  // To the tool an expression in a template may be a statement, or one that needs no parentheses.
  const loose = grammar === undefined || grammar === "statement";
  return { ...copied, grammar: loose ? "operand" : grammar, stands: "in an expression" };
}

/** The brace of an object is copied, and the one of a shorthand attribute is not. */
function isOutermostBrace(script: Script, { start }: Span): boolean {
  const brace = script.text.lastIndexOf("{", start);
  const from = script.origin(brace);
  const name = script.origin(start)!;
  return from === undefined || name - from !== start - brace || script.text.endsWith("=", brace);
}
