import { LineTable } from "./line-table.ts";
import { memo } from "./memo.ts";
import { relativePath } from "./paths.ts";
import type { Problem, RefusedLiteral } from "./problem.ts";
import type { Span } from "./span.ts";

/** An error at a position in a file. Lines and columns count from 1, offsets from 0, all in UTF-16 units. */
export interface Diagnostic {
  /** The absolute path. Empty for an error that belongs to no file. */
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** `literals/invalid` and the like, or TypeScript's own, such as `TS2322`. */
  readonly code: string;
  readonly message: string;
  /** Further lines, such as where the type is defined. */
  readonly notes: readonly string[];
  /** The source line with the span underlined. */
  readonly frame: string;
  /** For TypeScript's errors: the other places that it points to. */
  readonly related?: readonly Diagnostic[];
  /** For TypeScript's errors: it marks code that is not used, which editors grey out. */
  readonly unused?: boolean;
  /** The same for errors with one cause, such as a definition that does not load. */
  readonly cause?: string;
  /** Set for a warning, which fails nothing. */
  readonly warning?: true;
}

/** A diagnostic as the engine's own hosts get it. */
export interface HostDiagnostic extends Diagnostic {
  /** For a literal that its type refused, or that has several. */
  readonly literal?: RefusedLiteral;
}

/** A diagnostic with the fields of the public API alone. */
export function toPublic(diagnostic: HostDiagnostic): Diagnostic {
  const { literal, ...rest } = diagnostic;
  return literal ? rest : diagnostic;
}

/** Whether a diagnostic fails a build or a check. */
export const isError = (diagnostic: Diagnostic): boolean => !diagnostic.warning;

type Position = Omit<Diagnostic, "code" | "message" | "notes">;

/** The position of an error that belongs to no file. */
export const NOWHERE: Position = {
  file: "",
  start: 0,
  end: 0,
  line: 0,
  column: 0,
  endLine: 0,
  endColumn: 0,
  frame: "",
};

/** An error that belongs to no file. */
export function unplaced(code: string, message: string): Diagnostic {
  return { ...NOWHERE, code, message, notes: [] };
}

/** The position of a span in a file. */
export function locate(lines: LineTable, file: string, { start, end }: Span): Position {
  const last = lines.at(end);
  const frame = frameOf(lines, { start, end });
  return { file, start, end, ...lines.at(start), endLine: last.line, endColumn: last.column, frame };
}

/** The span's first line with carets under it. A long line is cut to a window around the span. */
function frameOf(lines: LineTable, { start, end }: Span): string {
  const { line } = lines.at(start);
  const lineStart = lines.startOf(line);
  const lineEnd = lines.startOf(line + 1);
  const from = start - lineStart > 120 ? start - 60 : lineStart;
  const shown = (a: number, b: number): string =>
    printable(
      lines.text
        .slice(a, b)
        .replace(/\r?\n?$/, "")
        .replaceAll("\t", "  "),
    );
  const before = (from > lineStart ? "…" : "") + shown(from, start);
  const markEnd = Math.min(end, lineEnd, start + 100);
  const marked = shown(start, markEnd);
  const after = shown(markEnd, Math.min(lineEnd, markEnd + 80)) + (lineEnd > markEnd + 82 ? "…" : "");
  const gutter = String(line);
  const carets = " ".repeat(before.length) + "^".repeat(marked.length || 1);
  return `  ${gutter} | ${before}${marked}${after}\n  ${" ".repeat(gutter.length)} | ${carets}`;
}

/** A file's problems as diagnostics, in source order, with one for each cause. */
export function toDiagnostics(
  file: string,
  problems: readonly Problem[],
  textOf: (file?: string) => string,
): HostDiagnostic[] {
  const lines = new Map<string | undefined, LineTable>();
  const linesOf = (other: string | undefined): LineTable => memo(lines, other, () => new LineTable(textOf(other)));
  const sorted = problems.toSorted((a, b) => a.start - b.start);
  return sorted.filter(firstOfItsCause(new Set())).map((problem) => ({
    ...locate(linesOf(problem.file), problem.file ?? file, problem),
    code: `literals/${problem.code}`,
    message: printable(problem.message),
    notes: (problem.notes ?? []).map(printable),
    cause: problem.cause,
    literal: problem.literal,
  }));
}

/** A filter that keeps one error for each cause, and remembers the causes in `seen`. */
export function firstOfItsCause(seen: Set<string>): (error: { readonly cause?: string }) => boolean {
  return ({ cause }) => cause === undefined || (!seen.has(cause) && !!seen.add(cause));
}

/** Each error once, though two projects share its file or many literals its cause. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, start, end, code, message }: Diagnostic): string =>
    `${file} ${start} ${end} ${code} ${message}`;
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()].filter(firstOfItsCause(new Set()));
}

/** An error as the bundlers show it. The position stands in the text, since some drop structured positions. */
export function formatDiagnostic(diagnostic: Diagnostic, root: string = process.cwd()): string {
  const { file, line, column, message, code, frame, notes } = diagnostic;
  const position = file ? `${printable(relativePath(root, file))}:${line}:${column}: ` : "";
  return [`${position}${message} [${code}]`, frame, ...notes.map((note) => `  ${note}`)].filter(Boolean).join("\n");
}

/** Escapes what a terminal would obey or hide. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\p{Surrogate}]/gu, (character) => {
    if (character === "\n") return "\\n";
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
  });
}
