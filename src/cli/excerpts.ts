import { countWhile } from "../engine/matching.ts";
import type { Span } from "../engine/model.ts";

const INVERSE = 7;
export const GREY = 90;
export const RED = 91;
export const YELLOW = 93;
export const CYAN = 96;

export const paint = (style: number, text: string | number): string => `\x1b[${style}m${text}\x1b[0m`;

/** A file's lines as tsc shows them. Unlike editors, it also ends a line at U+2028 and U+2029. */
export class Excerpts {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)) this.#starts.push(match.index + match[0].length);
  }

  position(offset: number): { line: number; column: number } {
    const line = countWhile(this.#starts, (start) => start <= offset);
    return { line, column: offset - this.#starts[line - 1] + 1 };
  }

  /** The span's lines, each with a row of tildes under it. Of five or more, the middle is left out. */
  underline({ start, end }: Span, indent: string, colour: number): string {
    const first = this.position(start);
    const last = end > start ? this.position(end) : { ...first, column: first.column + 1 };
    const count = last.line - first.line + 1;
    const width = Math.max(String(last.line).length, count < 5 ? 0 : "...".length);
    const gutter = (label: string | number): string => `${indent}${paint(INVERSE, String(label).padStart(width))} `;
    const show = (line: number): string => {
      const text = this.#text.slice(this.#starts[line - 1], this.#starts[line]).trimEnd();
      const from = line === first.line ? first.column - 1 : 0;
      const to = line === last.line ? last.column - 1 : text.length;
      const marks = " ".repeat(from) + "~".repeat(Math.max(0, to - from));
      return `${gutter(line)}${text.replaceAll("\t", " ")}\n${gutter("")}${paint(colour, marks)}`;
    };
    const rows =
      count < 5
        ? Array.from({ length: count }, (_, index) => show(first.line + index))
        : [show(first.line), show(first.line + 1), gutter("..."), show(last.line - 1), show(last.line)];
    return rows.join("\n");
  }
}
