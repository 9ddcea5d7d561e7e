import type { ChildProcess } from "node:child_process";
import { onTestFinished } from "vitest";
import { positionOf } from "../support/project.ts";

/** What a test does in an editor, whichever server is behind it. Files are named from the project's root. */
export interface Editor {
  readonly process: ChildProcess;
  /** How often the server has asked the editor to fetch diagnostics again. */
  readonly refreshes: () => number;
  open(file: string, text?: string): void;
  /** Replaces text in the buffer alone. */
  edit(file: string, from: string, to: string): void;
  close(file: string): void;
  /** Each as `line:column-column code message`. With a `level`, the diagnostics of that level. */
  errors(file: string, level?: "warning"): Promise<string[]>;
  /** All that the user has been told of the engine's failures, once these files are checked. */
  warnings(...files: string[]): Promise<string[]>;
  hover(file: string, at: string): Promise<string>;
  completions(file: string, at: string): Promise<string[]>;
  /** As `file:line`. */
  definition(file: string, at: string): Promise<string>;
  /** Each as `line:column label`. */
  hints(file: string): Promise<string[]>;
  /** Our quick fixes for the errors on the line of a part: the file's text after each, by its title. */
  fixes(file: string, at: string): Promise<Record<string, string>>;
  /** Ends the session as the protocol asks, and gives the exit code. */
  exit(): Promise<number | null>;
}

/** The line and column of a part of a text, from 1. */
export const locate = (text: string, part: string) => positionOf(text, part).split(":").map(Number);

/** A text after some edits, whose lines and columns count from 1. */
export function edited(text: string, edits: { from: number[]; to: number[]; text: string }[]) {
  const offset = ([line, column]: number[]) =>
    text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
  return edits.reduceRight(
    (all, edit) => all.slice(0, offset(edit.from)) + edit.text + all.slice(offset(edit.to)),
    text,
  );
}

/** Gives the exit code. A server that still runs when the test ends has its input closed. */
export function supervise(server: ChildProcess) {
  const ended = new Promise<number | null>((resolve) => server.on("exit", resolve));
  server.stdin!.on("error", () => {});
  onTestFinished(async () => {
    server.stdin!.end();
    const timer = setTimeout(() => server.kill("SIGKILL"), 5000);
    await ended;
    clearTimeout(timer);
  });
  return ended;
}
