import { type Diagnostic, isError, printable } from "../../model/diagnostic.ts";
import { fullMessage, numberOf } from "../../model/error-codes.ts";
import { LineTable } from "../../model/line-table.ts";
import { memo } from "../../model/memo.ts";
import { relativePath } from "../../model/paths.ts";
import type { Arguments } from "./arguments.ts";
import type { CheckRun } from "./check-run.ts";
import { describeCoverage } from "./coverage.ts";
import { CYAN, GREY, paint, RED, underline, YELLOW } from "./excerpts.ts";

type TextOf = (file: string) => string;

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";
const BINARY_FILE = "TS1490";

/** Writes what tsc writes, to the byte, since problem matchers and scripts read it. */
export class Printer {
  readonly #root: string;
  readonly #json: boolean;
  readonly #pretty: boolean;
  readonly #clears: boolean;
  readonly #covers: boolean;

  constructor(root: string, { format, pretty, preserveWatchOutput, summary = false }: Arguments) {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    this.#root = root;
    this.#json = format === "json";
    this.#pretty = pretty ?? (!NO_COLOR && (!!FORCE_COLOR || !!process.stdout.isTTY));
    this.#clears = !preserveWatchOutput;
    this.#covers = summary;
  }

  /** Prints the errors and warnings of one check, and a summary. The JSON array holds errors alone. */
  report(found: readonly Diagnostic[], textOf: TextOf): void {
    const errors = found.filter(isError);
    if (this.#json)
      process.stderr.write(
        this.#text(
          found.filter((each) => each.warning),
          textOf,
        ),
      );
    const summary = this.#pretty && !this.#json && errors.length > 0 ? this.#summary(errors, textOf) : "";
    process.stdout.write(this.errors(this.#json ? errors : found, textOf) + summary);
  }

  /** The same with what `--summary` asks for, which goes to standard error beside JSON. */
  reportRun(run: CheckRun, found: readonly Diagnostic[]): void {
    this.report(found, (file) => run.textOf(file));
    if (this.#covers) process[this.#json ? "stderr" : "stdout"].write(describeCoverage(this.#root, run.outputs));
  }

  errors(errors: readonly Diagnostic[], textOf: TextOf): string {
    return this.#json ? `${JSON.stringify(errors.map(toJson))}\n` : this.#text(errors, textOf);
  }

  #text(found: readonly Diagnostic[], textOf: TextOf): string {
    const files = new Map<string, LineTable>();
    const linesOf = (file: string): LineTable => memo(files, file, () => new LineTable(textOf(file), true));
    return found
      .map((each) => `${this.#pretty && !this.#json ? this.#inColour(each, linesOf) : this.#plain(each, linesOf)}\n`)
      .join("");
  }

  /** The line that opens a check in watch mode. */
  starting(first: boolean): string {
    if (this.#json) return "";
    const text = first
      ? "Starting compilation in watch mode..."
      : "File change detected. Starting incremental compilation...";
    return (this.#clears ? CLEAR_SCREEN : "") + this.#status(text);
  }

  /** The line that closes it. */
  watching(errors: number): string {
    return this.#json
      ? ""
      : this.#status(`Found ${errors} error${errors === 1 ? "" : "s"}. Watching for file changes.`);
  }

  #status(text: string): string {
    const now = new Date();
    const clock = [now.getHours() % 12 || 12, now.getMinutes(), now.getSeconds()];
    const time = `${clock.map((part) => String(part).padStart(2, "0")).join(":")} ${now.getHours() < 12 ? "AM" : "PM"}`;
    return `${this.#pretty ? `[${paint(GREY, time)}]` : `${time} -`} ${text}\n\n`;
  }

  #name(file: string): string {
    return printable(relativePath(this.#root, file));
  }

  #plain(error: Diagnostic, linesOf: (file: string) => LineTable): string {
    const at = error.file && linesOf(error.file).at(error.start);
    const place = at && `${this.#name(error.file)}(${at.line},${at.column}): `;
    return `${place}${error.warning ? "warning" : "error"} TS${numberOf(error.code)}: ${fullMessage(error)}`;
  }

  #inColour(error: Diagnostic, linesOf: (file: string) => LineTable): string {
    const place = ({ file, start }: Diagnostic): string => {
      const { line, column } = linesOf(file).at(start);
      return `${paint(CYAN, this.#name(file))}:${paint(YELLOW, line)}:${paint(YELLOW, column)} - `;
    };
    const { file, code, related = [], warning } = error;
    const colour = warning ? YELLOW : RED;
    return [
      file && place(error),
      paint(colour, warning ? "warning" : "error"),
      paint(GREY, ` TS${numberOf(code)}: `),
      fullMessage(error),
      file && code !== BINARY_FILE ? `\n\n${underline(linesOf(file), error, "", colour)}\n` : "",
      ...related.map((other) =>
        other.file
          ? `\n  ${place(other)}${other.message}\n${underline(linesOf(other.file), other, "    ", CYAN)}\n`
          : "\n",
      ),
    ].join("");
  }

  #summary(errors: readonly Diagnostic[], textOf: TextOf): string {
    const byFile = new Map<string, Diagnostic[]>();
    for (const error of errors) if (error.file) memo(byFile, error.file, () => []).push(error);
    const rows = [...byFile.keys()].sort().map((file) => {
      const list = byFile.get(file)!;
      const { line } = new LineTable(textOf(file), true).at(list[0].start);
      return { count: String(list.length), place: this.#name(file) + paint(GREY, `:${line}`) };
    });
    const { length } = errors;
    const found = `\nFound ${length} error${length === 1 ? "" : "s"}`;
    if (rows.length === 0) return `${found}.\n\n`;
    if (rows.length === 1)
      return `${found} in ${length === 1 ? "" : "the same file, starting at: "}${rows[0].place}\n\n`;
    const width = Math.max("Errors".length, ...rows.map(({ count }) => count.length));
    const table = [{ count: "Errors", place: "Files" }, ...rows].map(
      ({ count, place }) => `${count.padStart(width)}  ${place}\n`,
    );
    return `${found} in ${rows.length} files.\n\n${table.join("")}\n`;
  }
}

/** An error as `--format json` has it. */
export function toJson({
  file,
  line,
  column,
  endLine,
  endColumn,
  code,
  message,
  notes,
  related = [],
}: Diagnostic): object {
  const place = file ? { file, line, column, endLine, endColumn } : {};
  return { ...place, code, number: numberOf(code), message, notes, related: related.map(toJson) };
}
