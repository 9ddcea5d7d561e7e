import { memo } from "./memo.ts";
import type { Span } from "./model.ts";
import { relativePath } from "./paths.ts";

/** The stable code of each kind of error. docs/errors.md explains them. */
export type ErrorCode =
  | "invalid"
  | "no-handler"
  | "ambiguous"
  | "duplicate-definition"
  | "bad-definition"
  | "bad-result"
  | "timeout"
  | "crash"
  | "cycle"
  | "not-constant"
  | "macro-as-value"
  | "no-type"
  | "no-default"
  | "unresolved"
  | "no-project"
  | "config"
  | "stripped"
  | "skipped"
  | "unsupported-file"
  | "syntax"
  | "limit"
  | "checker";

/** An error as a stage finds it, at a span of the file in hand. */
export interface Problem extends Span {
  readonly code: ErrorCode;
  readonly message: string;
  readonly notes?: readonly string[];
  /** Set when the span is in the workspace's text of a file, and not in the text in hand. */
  readonly file?: string;
  /** Problems with the same cause are one error, however many literals meet it. */
  readonly cause?: string;
}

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
  /** `literals/invalid` and its kin, or TypeScript's own, such as `TS2322`. */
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
}

/** A problem thrown across stages, when it ends the work on a whole file. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  readonly span: Span | undefined;

  constructor(code: ErrorCode, message: string, span?: Span) {
    super(message);
    this.code = code;
    this.span = span;
  }
}

/** Turns offsets into lines and columns. */
export class Lines {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/\r\n?|\n/g)) this.#starts.push(match.index + match[0].length);
  }

  at(offset: number): { line: number; column: number } {
    let low = 0;
    for (let high = this.#starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low] + 1 };
  }

  /** The span's first line with carets under it. A long line is cut to a window around the span. */
  frame({ start, end }: Span): string {
    const { line } = this.at(start);
    const lineStart = this.#starts[line - 1];
    const lineEnd = this.#starts[line] ?? this.#text.length;
    const from = start - lineStart > 120 ? start - 60 : lineStart;
    const shown = (a: number, b: number): string =>
      printable(
        this.#text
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

  locate(file: string, span: Span): Omit<Diagnostic, "code" | "message" | "notes"> {
    const { start, end } = span;
    const last = this.at(end);
    return { file, start, end, ...this.at(start), endLine: last.line, endColumn: last.column, frame: this.frame(span) };
  }
}

/** A file's problems as diagnostics, in source order, with one for each cause. */
export function toDiagnostics(
  file: string,
  problems: readonly Problem[],
  textOf: (file?: string) => string,
): Diagnostic[] {
  const lines = new Map<string | undefined, Lines>();
  const linesOf = (home: string | undefined): Lines => memo(lines, home, () => new Lines(textOf(home)));
  const sorted = problems.toSorted((a, b) => a.start - b.start);
  return sorted.filter(firstOfItsCause(new Set())).map((problem) => ({
    ...linesOf(problem.file).locate(problem.file ?? file, problem),
    code: `literals/${problem.code}`,
    message: printable(problem.message),
    notes: (problem.notes ?? []).map(printable),
    cause: problem.cause,
  }));
}

/** A filter that keeps one error for each cause, and remembers the causes in `seen`. */
export function firstOfItsCause(seen: Set<string>): (error: { readonly cause?: string }) => boolean {
  return ({ cause }) => cause === undefined || (!seen.has(cause) && !!seen.add(cause));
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

/** A literal's spelling, short enough for a message. */
export function abbreviate(raw: string): string {
  const line = raw.slice(0, 200).replace(/\s*[\r\n]\s*/g, " ");
  return line.length > 80 ? `${line.slice(0, 70)}…` : line;
}
