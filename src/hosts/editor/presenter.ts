import type { HostEngine } from "../../engine/index.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { fullMessage, numberOf } from "../../model/error-codes.ts";
import type { Conversion, FileCheck } from "../../model/output.ts";
import { DIRECTIVE } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type { EditorDiagnostic, EditorDiagnostics, FileSpan, LiteralHover } from "./protocol.ts";

/** A file that the editor has open. */
export interface OpenFile {
  /** The editor's path, which may lead through a link. */
  readonly name: string;
  /** The length of a byte-order mark that the editor counts and the engine does not. */
  readonly shift: number;
}

const LONGEST_VALUE = 400;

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

  hover(file: string, conversions: readonly Conversion[], offset: number): LiteralHover | undefined {
    const found = conversions.find((conversion) => {
      const { start, end } = this.#place(file, conversion);
      return start <= offset && offset < end;
    });
    if (!found) return undefined;
    const { start, end } = this.#place(file, found);
    const line = found.code.replace(/\s*[\r\n]\s*/g, " ").trim();
    // The user wrote `into`, and has never seen the function that is split from it.
    const value = line.replace(/^__into_([\w$]+?)(?:_[\da-f]{4})?\(/, "$1.into(");
    return {
      start,
      end,
      signature: `(literal) ${found.type} = ${value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value}`,
      note: found.definedAt ? `Defined at ${found.definedAt}` : "",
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
