import type { LineTable } from "../../model/line-table.ts";
import type { Span } from "../../model/span.ts";

const INVERSE = 7;
/** The terminal's colours that tsc uses. */
export const GREY = 90;
export const RED = 91;
export const YELLOW = 93;
export const CYAN = 96;

/** Text in one of those colours. */
export const paint = (style: number, text: string | number): string => `\x1b[${style}m${text}\x1b[0m`;

/** The span's lines, each with a row of tildes under it. Of five or more, the middle is left out. */
export function underline(lines: LineTable, { start, end }: Span, indent: string, colour: number): string {
  const first = lines.at(start);
  const last = end > start ? lines.at(end) : { ...first, column: first.column + 1 };
  const count = last.line - first.line + 1;
  const width = Math.max(String(last.line).length, count < 5 ? 0 : "...".length);
  const gutter = (label: string | number): string => `${indent}${paint(INVERSE, String(label).padStart(width))} `;
  const show = (line: number): string => {
    const text = lines.line(line).trimEnd();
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
