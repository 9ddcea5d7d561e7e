import { fileURLToPath, pathToFileURL } from "node:url";
import { readFileSync } from "node:fs";
import { type Buffers, isSource } from "../thread.ts";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Change {
  readonly range?: Range;
  readonly text: string;
}

export type Encoding = "utf-8" | "utf-16" | "utf-32";

/** One state of a file's text, and the way between its offsets and the positions that the two ends agreed on. */
export class Text {
  readonly content: string;
  readonly #encoding: Encoding;
  #starts: number[] | undefined;

  constructor(content: string, encoding: Encoding) {
    this.content = content;
    this.#encoding = encoding;
  }

  get #lines(): readonly number[] {
    return (this.#starts ??= [0, ...[...this.content.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)]);
  }

  /** A position beyond its line stands for the line's end. */
  offsetAt({ line, character }: Position): number {
    let offset = this.#lines[line] ?? this.content.length;
    let units = 0;
    for (const each of this.content.slice(offset, this.#lines[line + 1])) {
      if (units >= character || each === "\r" || each === "\n") break;
      units += this.#width(each);
      offset += each.length;
    }
    return offset;
  }

  range({ start, end }: { start: number; end: number }): Range {
    return { start: this.#positionAt(start), end: this.#positionAt(end) };
  }

  changed({ range, text }: Change): Text {
    const { content } = this;
    const next = range
      ? content.slice(0, this.offsetAt(range.start)) + text + content.slice(this.offsetAt(range.end))
      : text;
    return new Text(next, this.#encoding);
  }

  #positionAt(offset: number): Position {
    const line = this.#lines.findLastIndex((start) => start <= offset);
    return { line, character: this.#width(this.content.slice(this.#lines[line], offset)) };
  }

  #width(text: string): number {
    if (this.#encoding === "utf-8") return Buffer.byteLength(text);
    return this.#encoding === "utf-32" ? Array.from(text).length : text.length;
  }
}

export interface Document {
  readonly uri: string;
  readonly file: string;
  readonly text: Text;
}

/** The editor's open scripts. Each edit makes a new `Document`, so one that was kept tells whether it is current. */
export class Documents {
  encoding: Encoding = "utf-16";
  readonly #open = new Map<string, Document>();

  get(uri: string): Document | undefined {
    return this.#open.get(uri);
  }

  open(uri: string, content: string): void {
    const file = pathOf(uri);
    if (file && isSource(file)) this.#open.set(uri, { uri, file, text: new Text(content, this.encoding) });
  }

  change(uri: string, changes: readonly Change[]): void {
    const before = this.#open.get(uri);
    if (before)
      this.#open.set(uri, { ...before, text: changes.reduce((text, each) => text.changed(each), before.text) });
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  buffers(): Buffers {
    return new Map([...this.#open.values()].map(({ file, text }) => [file, text.content]));
  }

  /** A span of any file, open or not. */
  location(place: { file: string; start: number; end: number }): { uri: string; range: Range } {
    const open = [...this.#open.values()].find(({ file }) => file === place.file);
    const text = open?.text ?? new Text(read(place.file), this.encoding);
    return { uri: open?.uri ?? pathToFileURL(place.file).href, range: text.range(place) };
  }
}

/** Undefined for what is not a file, as an untitled buffer. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function read(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}
