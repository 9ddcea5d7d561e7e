import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type Location,
  type Position,
  type Range,
  TextDocumentContentChangeEvent,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { orUndefined } from "../../../model/debug.ts";
import { withoutBom } from "../../../model/source.ts";
import type { Span } from "../../../model/span.ts";
import { type Buffers, isSource } from "../engine-thread.ts";
import type { FileSpan } from "../protocol.ts";

/** One state of a file's text. `TextDocument` counts in UTF-16, and the two ends may have agreed on other units. */
export class Text {
  readonly #document: TextDocument;
  readonly #encoding: string;

  constructor(content: string, encoding: string) {
    this.#document = TextDocument.create("", "", 0, content);
    this.#encoding = encoding;
  }

  get content(): string {
    return this.#document.getText();
  }

  /** A position beyond its line stands for the line's end. */
  offsetAt({ line, character }: Position): number {
    let offset = this.#document.offsetAt({ line, character: 0 });
    let units = 0;
    for (const each of this.content.slice(offset, this.#document.offsetAt({ line, character: Infinity }))) {
      if (units >= character) break;
      units += this.#width(each);
      offset += each.length;
    }
    return offset;
  }

  range({ start, end }: Span): Range {
    return { start: this.#positionAt(start), end: this.#positionAt(end) };
  }

  changed(change: TextDocumentContentChangeEvent): Text {
    if (!TextDocumentContentChangeEvent.isIncremental(change)) return new Text(change.text, this.#encoding);
    const { content } = this;
    const { start, end } = change.range;
    return new Text(
      content.slice(0, this.offsetAt(start)) + change.text + content.slice(this.offsetAt(end)),
      this.#encoding,
    );
  }

  #positionAt(offset: number): Position {
    const { line, character } = this.#document.positionAt(offset);
    return { line, character: this.#width(this.content.slice(offset - character, offset)) };
  }

  #width(text: string): number {
    if (this.#encoding === "utf-8") return Buffer.byteLength(text);
    return this.#encoding === "utf-32" ? Array.from(text).length : text.length;
  }
}

/** An open script. */
export interface Document {
  readonly uri: string;
  readonly file: string;
  readonly text: Text;
}

/** The editor's open scripts. Each edit makes a new `Document`, so one that was kept tells whether it is current. */
export class Documents {
  encoding = "utf-16";
  readonly #open = new Map<string, Document>();

  get(uri: string): Document | undefined {
    return this.#open.get(uri);
  }

  open(uri: string, content: string): void {
    const file = pathOf(uri);
    if (file && isSource(file)) this.#open.set(uri, { uri, file, text: new Text(content, this.encoding) });
  }

  change(uri: string, changes: readonly TextDocumentContentChangeEvent[]): void {
    const before = this.#open.get(uri);
    if (before)
      this.#open.set(uri, { ...before, text: changes.reduce((text, each) => text.changed(each), before.text) });
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  /** For an editor that tells what is open, and not what changed. */
  replaceAll(texts: ReadonlyMap<string, string>): void {
    for (const uri of this.#open.keys()) if (!texts.has(uri)) this.close(uri);
    for (const [uri, content] of texts) if (this.#open.get(uri)?.text.content !== content) this.open(uri, content);
  }

  buffers(): Buffers {
    return new Map([...this.#open.values()].map(({ file, text }) => [file, text.content]));
  }

  /** A span of any file, open or not. */
  location(place: FileSpan): Location {
    const open = [...this.#open.values()].find(({ file }) => file === place.file);
    const text =
      open?.text ??
      new Text(
        withoutBom(orUndefined(`reading ${place.file}`, () => readFileSync(place.file, "utf8")) ?? ""),
        this.encoding,
      );
    return { uri: open?.uri ?? pathToFileURL(place.file).href, range: text.range(place) };
  }
}

/** Undefined for what is not a file, as an untitled buffer. */
export function pathOf(uri: string): string | undefined {
  return orUndefined(`reading the address ${uri}`, () => fileURLToPath(uri));
}
