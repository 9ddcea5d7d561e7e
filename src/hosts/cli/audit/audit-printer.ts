import type { AuditProgress } from "../../../engine/index.ts";
import type { Diagnostic } from "../../../model/diagnostic.ts";
import type { Arguments, Format } from "../arguments.ts";
import { Printer, toJson } from "../printer.ts";
import type { AuditRun } from "./audit-run.ts";
import { toGithub } from "./github.ts";
import { levelOf } from "./level.ts";
import { toSarif } from "./sarif.ts";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MS = 100;

/** Writes what `literals audit` found, in one of its formats. */
export class AuditPrinter {
  /** It writes the text format, and the lines of watch mode. */
  readonly plain: Printer;
  readonly #root: string;
  readonly #format: Format;
  readonly #listsUnchecked: boolean;
  /** When the line of progress was drawn, if it shows. */
  #drawnAt: number | undefined;

  constructor(root: string, options: Arguments) {
    this.#root = root;
    this.#format = options.format ?? "text";
    this.#listsUnchecked = !!options.unchecked;
    this.plain = new Printer(root, { ...options, format: this.#format === "text" ? "text" : "json" });
  }

  /** Keeps one line up to date, on a terminal alone. */
  readonly progress: AuditProgress = (done, total) => {
    if (!process.stderr.isTTY || performance.now() - (this.#drawnAt ?? -Infinity) < REDRAW_MS) return;
    this.#drawnAt = performance.now();
    process.stderr.write(`${CLEAR_LINE}Auditing: ${done} of ${total} files`);
  };

  /** Prints the findings and the counts. Beside a format for programs, those go to standard error. */
  report(run: AuditRun, findings: readonly Diagnostic[]): void {
    if (this.#drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
    this.#drawnAt = undefined;
    const { checked, unchecked } = run.result;
    // `severity` may have made findings of them.
    const keyOf = ({ file, start, code }: Diagnostic): string => `${code} ${start} ${file}`;
    const shown = new Set(findings.map(keyOf));
    const listed = this.#listsUnchecked ? unchecked.filter((each) => !shown.has(keyOf(each))) : [];
    this.print([...findings, ...listed], (file) => run.textOf(file));
    const counts = `${checked} checked, ${findings.length} finding${findings.length === 1 ? "" : "s"}, ${unchecked.length} unchecked\n`;
    process[this.#format === "json" || this.#format === "sarif" ? "stderr" : "stdout"].write(counts);
  }

  print(found: readonly Diagnostic[], textOf: (file: string) => string): void {
    const formats: Record<Format, () => string> = {
      text: () => this.plain.errors(found, textOf),
      json: () => `${JSON.stringify(found.map((each) => ({ ...toJson(each), severity: levelOf(each) })))}\n`,
      github: () => found.map((each) => `${toGithub(process.env.GITHUB_WORKSPACE || this.#root, each)}\n`).join(""),
      sarif: () => `${JSON.stringify(toSarif(this.#root, found))}\n`,
    };
    process.stdout.write(formats[this.#format]());
  }
}
