import type { Suppression } from "../../model/site.ts";
import type { Module } from "../../services/syntax/module.ts";

/** As TypeScript reads them: at the start of a comment, or of a block comment's last line. */
const DIRECTIVE = /^[/*\s]*@(ts-(expect-error|ignore|nocheck))/d;
/** TypeScript passes over blank lines and lines that hold only a `//` comment. */
const NEXT_LINE = /[^\r\n]*(?:\s*\/\/[^\r\n]*)*\s*([^\r\n]*)/dy;

/** The comments that hide TypeScript's errors. */
export function findSuppressions({ text, comments }: Module): Suppression[] {
  return comments.flatMap(({ start, end }) => {
    const from = start + text.slice(start, end).search(/[^\r\n]*$/);
    const found = DIRECTIVE.exec(text.slice(from, end));
    if (!found) return [];
    const [wordStart, wordEnd] = found.indices![1]!;
    NEXT_LINE.lastIndex = end;
    const [lineStart, lineEnd] = NEXT_LINE.exec(text)!.indices![1]!;
    const kind = found[2] as Suppression["kind"];
    const line = { start: lineStart, end: kind === "nocheck" ? lineStart : lineEnd };
    return { word: { start: from + wordStart, end: from + wordEnd }, line, kind };
  });
}
