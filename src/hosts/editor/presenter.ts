import type { HostEngine } from "../../engine/index.ts";
import type { Diagnostic, HostDiagnostic } from "../../model/diagnostic.ts";
import { fullMessage, numberOf } from "../../model/error-codes.ts";
import { LineTable } from "../../model/line-table.ts";
import type { FileCheck, Output } from "../../model/output.ts";
import { isOwnFile, readPosition } from "../../model/paths.ts";
import { DIRECTIVE } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type {
  EditorDiagnostic,
  EditorDiagnostics,
  FileSpan,
  Fix,
  LiteralDefinitions,
  LiteralHover,
  ValueHint,
} from "./protocol.ts";
import { differsFromSpelling, showValue } from "./show-value.ts";

/** A file that the editor has open. */
export interface OpenFile {
  /** The editor's path, which may lead through a link. */
  readonly name: string;
  /** The length of a byte-order mark that the editor counts and the engine does not. */
  readonly shift: number;
}

const LONGEST_VALUE = 400;
const LONGEST_HINT = 40;

/** Puts the engine's results in an editor's terms. */
export class Presenter {
  readonly #engine: HostEngine;
  readonly #buffers: ReadonlyMap<string, OpenFile>;

  constructor(engine: HostEngine, buffers: ReadonlyMap<string, OpenFile>) {
    this.#engine = engine;
    this.#buffers = buffers;
  }

  diagnostics(file: string, { ours, typescript, unparsed }: FileCheck): EditorDiagnostics {
    const present = (diagnostic: Diagnostic): EditorDiagnostic => this.#diagnostic(file, diagnostic);
    return { ours: ours.map(present), typescript: typescript?.map(present), unparsed };
  }

  hover(file: string, output: Output, offset: number): LiteralHover | undefined {
    const found = output.conversions().find(this.#isAt(file, offset));
    if (!found) return undefined;
    const { start, end } = this.#place(file, found);
    const { definedAt } = found;
    const builtIn = !definedAt || isOwnFile(readPosition(this.#engine.root, definedAt).file);
    const signature = `(literal) ${found.type} = ${showValue(found, LONGEST_VALUE)}`;
    return { start, end, signature, note: builtIn ? "" : `Defined at ${definedAt}` };
  }

  definitions(file: string, output: Output, offset: number): LiteralDefinitions | undefined {
    const found = [
      ...output.diagnostics.flatMap((each: HostDiagnostic) => (each.file === file && each.literal) || []),
      ...output.conversions().map(({ start, end, type, definedAt }) => ({
        start,
        end,
        types: definedAt ? [{ name: type, definedAt }] : [],
      })),
    ].find(this.#isAt(file, offset));
    if (!found?.types.length) return undefined;
    const targets = found.types.map(({ name, definedAt }) => {
      const { file: other, line, column } = readPosition(this.#engine.root, definedAt);
      const text = this.#engine.text(other) ?? "";
      const start = new LineTable(text).startOf(line) + column - 1;
      const { length } = /^[\p{ID_Continue}$]*/u.exec(text.slice(start, start + 200))![0];
      return { ...this.#place(other, { start, end: start + length }), name };
    });
    const { start, end } = this.#place(file, found);
    return { start, end, targets };
  }

  hints(file: string, output: Output): ValueHint[] {
    return output
      .conversions()
      .filter(differsFromSpelling)
      .map((each) => ({ offset: this.#place(file, each).end, label: `= ${showValue(each, LONGEST_HINT)}` }));
  }

  fixes(file: string, fixes: readonly Fix[]): Fix[] {
    return fixes.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => {
        const { start, end } = this.#place(file, edit);
        return { start, end, text: edit.text };
      }),
    }));
  }

  #isAt(file: string, offset: number): (span: Span) => boolean {
    return (span) => {
      const { start, end } = this.#place(file, span);
      return start <= offset && offset < end;
    };
  }

  #diagnostic(file: string, diagnostic: Diagnostic): EditorDiagnostic {
    const { code, unused = false, warning = false } = diagnostic;
    const message = fullMessage(diagnostic);
    const common = { code, number: numberOf(code), unused, warning };
    const pointer = (other: Diagnostic): EditorDiagnostic["related"][number] => ({
      ...this.#place(other.file, other),
      message: other.message,
    });
    if (diagnostic.file === file) {
      const related = (diagnostic.related ?? []).filter((other) => other.file).map(pointer);
      return { ...common, ...this.#place(file, diagnostic), message, related };
    }
    // An editor takes errors only for the file that it asked about, and the other may not even be open.
    const text = this.#engine.text(file) ?? "";
    const { index: start, 0: marked } = DIRECTIVE.exec(text) ?? /\S.*|^/.exec(text)!;
    const where = diagnostic.file && `${this.#engine.where(diagnostic.file, diagnostic.start)}: `;
    return {
      ...common,
      ...this.#place(file, { start, end: start + marked.length }),
      message: where + message,
      related: diagnostic.file ? [pointer(diagnostic)] : [],
    };
  }

  #place(file: string, { start, end }: Span): FileSpan {
    const { name = file, shift = 0 } = this.#buffers.get(file) ?? {};
    return { file: name, start: start + shift, end: end + shift };
  }
}
