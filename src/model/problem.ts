import { logCaught } from "./debug.ts";
import type { ErrorCode } from "./error-codes.ts";
import type { Span } from "./span.ts";

/** An error or a warning as a phase finds it, at a span of the file in hand. Users get it as a `Diagnostic`. */
export interface Problem extends Span {
  readonly code: ErrorCode;
  readonly message: string;
  readonly notes?: readonly string[];
  /** Set when the span is in the project's text of a file, and not in the text in hand. */
  readonly file?: string;
  /** Problems with the same cause are one error, however many literals meet it. */
  readonly cause?: string;
  readonly literal?: RefusedLiteral;
}

/** The literal that an error is about. The error itself may mark only a part of it. */
export interface RefusedLiteral {
  readonly start: number;
  readonly end: number;
  /** The types that it was tried as, each with where it is defined, as `file:line:column` from the root. */
  readonly types: readonly { readonly name: string; readonly definedAt: string }[];
}

/** A problem that is thrown, since it ends the work on a whole file or definition. */
export class ProblemError extends Error {
  readonly code: ErrorCode;
  readonly span: Span | undefined;

  constructor(code: ErrorCode, message: string, span?: Span) {
    super(message);
    this.code = code;
    this.span = span;
  }
}

/** For a `catch` that deals with problems alone: logs one and returns it, and throws anything else again. */
export function caughtProblem(doing: string, error: unknown): ProblemError {
  if (!(error instanceof ProblemError)) throw error;
  logCaught(doing, error);
  return error;
}

/** A literal's spelling, short enough for a message. */
export function abbreviate(raw: string): string {
  const line = raw.slice(0, 200).replace(/\s*[\r\n]\s*/g, " ");
  return line.length > 80 ? `${line.slice(0, 70)}…` : line;
}
