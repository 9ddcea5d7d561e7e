import type { AttributeSlot, TextEdit } from "./language.ts";

/** Makes an attribute hold an expression, in a language that writes `max={100}` and `{max}`. */
export function bindInBraces(text: string, { start, end, shorthand }: AttributeSlot, code: string): TextEdit {
  if (!shorthand) return { start, end, code: `{${code}}` };
  const whole = { start: text.lastIndexOf("{", start), end: text.indexOf("}", end) + 1 };
  return { ...whole, code: `${text.slice(start, end)}={${code}}` };
}
