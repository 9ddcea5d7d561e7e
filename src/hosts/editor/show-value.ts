import { orUndefined } from "../../model/debug.ts";
import type { Conversion } from "../../model/output.ts";

const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|`(?:[^`\\]|\\[^])*`/.source;
const BUILT = new RegExp(
  `${STRING}|new (?:globalThis\\.)?Date\\((-?\\d+)\\)|__into_([\\w$]+?)(?:_[\\da-f]{4})?\\(`,
  "g",
);
const ATOM = new RegExp(`${STRING}|[a-z_$][\\w$]*|-?(?:\\d{4,6}-[\\d:.TZ-]+|\\.?\\d[\\w.]*(?:(?<=e)[+-]\\d+)?)`, "gi");

/** A conversion's value as one line, in the terms that the user knows. */
export function showValue({ code }: Conversion, longest: number = Infinity): string {
  const value = code
    .replace(/\s*[\r\n]\s*/g, " ")
    .trim()
    .replace(BUILT, (text, time?: string, definition?: string) => {
      if (time) return new Date(Number(time)).toISOString();
      // The user wrote `into`, and has never seen the function that is split from it.
      return definition ? `${definition}.into(` : text;
    });
  return value.length > longest ? `${value.slice(0, longest)}…` : value;
}

/** Whether a value holds anything that its spelling does not show. `new Set([1, 2])` adds nothing to `[1, 2]`. */
export function differsFromSpelling(conversion: Conversion): boolean {
  // The type of `lit<Range<1, 5>>(2)` is no part of the value.
  const spelled = conversion.raw.replace(/^([\w$.]+)<.*?>(?=\()/s, "$1");
  return atomsOf(spelled).join("\0") !== atomsOf(showValue(conversion)).join("\0");
}

/** The strings, numbers and dates in some code, without the quotes, separators and suffixes that change no value. */
function atomsOf(code: string): string[] {
  return (code.match(ATOM) ?? []).flatMap((atom) => {
    if (/^["'`]/.test(atom)) return contentOf(atom);
    if (/^[a-z_$]/i.test(atom)) return /^(?:true|false|null)$/.test(atom) ? atom : [];
    return atom
      .replace(/_|n$/g, "")
      .replace(/(\.\d*?)0+$/, "$1")
      .replace(/\.$/, "");
  });
}

function contentOf(quoted: string): string {
  const body = quoted.slice(1, -1);
  if (!body.includes("\\")) return body;
  const json = body.replace(/\\[^]|"/g, (part) => (part === '"' ? '\\"' : /['`]/.test(part) ? part[1] : part));
  return orUndefined("reading a string", () => JSON.parse(`"${json}"`) as string) ?? body;
}
