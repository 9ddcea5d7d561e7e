import { existsSync, readFileSync, statSync } from "node:fs";
import { orUndefined } from "../../model/debug.ts";
import { looksLikeUtf16, withoutBom } from "../../model/source.ts";

interface Entry {
  /** Undefined for a file that does not exist. */
  text: string | undefined;
  /** Text that a bundler or an editor holds in place of the disk's. */
  override?: string;
  /** An editor's buffer outlives changes on disk; a bundler's text does not. */
  pinned?: boolean;
  /** Lets `refresh` pass over a file without reading it. ImportedName on the first refresh. */
  stamp?: string;
}

/** Every text that the engine has read, so that all phases see the same one and changes can be told from none. */
export class FileStore {
  readonly #entries = new Map<string, Entry>();
  readonly #onChange: (file: string, moved: boolean) => void;
  readonly #generate: (file: string) => string | undefined;

  /** `moved` says that the file came or went. `generate` gives the text of a component's generated script. */
  constructor(onChange: (file: string, moved: boolean) => void, generate: (file: string) => string | undefined) {
    this.#generate = generate;
    this.#onChange = onChange;
  }

  /** Whether the file has been read. */
  has(file: string): boolean {
    return this.#entries.has(file);
  }

  text(file: string): string | undefined {
    const entry = this.#entry(file);
    return entry.override ?? entry.text;
  }

  diskText(file: string): string | undefined {
    return this.#entry(file).text;
  }

  /** The texts that are not the disk's. */
  unsaved(): [file: string, text: string][] {
    return [...this.#entries].flatMap(([file, { override }]) => (override === undefined ? [] : [[file, override]]));
  }

  /** Makes `text` the file's text. Undefined goes back to the disk's. */
  override(file: string, text: string | undefined, pinned = false): void {
    const entry = this.#entry(file);
    const before = entry.override ?? entry.text;
    if (before === text && !pinned) return;
    entry.text = this.#read(file);
    entry.pinned = pinned && text !== undefined;
    entry.override = !entry.pinned && text === entry.text ? undefined : text;
    if ((entry.override ?? entry.text) !== before)
      this.#onChange(file, before === undefined || entry.text === undefined);
  }

  /** Drops a bundler's text for a file. An editor's buffer stays. */
  release(file: string): void {
    const entry = this.#entries.get(file);
    if (entry?.override !== undefined && !entry.pinned) this.override(file, undefined);
  }

  /** Reads a file again. A file that was never read counts as changed, as it may be new. */
  invalidate(file: string): void {
    const entry = this.#entries.get(file);
    if (!entry) return this.#onChange(file, true);
    const text = this.#read(file);
    if (text === entry.text) return;
    const moved = text === undefined || entry.text === undefined;
    entry.text = text;
    if (entry.pinned && !moved) return;
    if (!entry.pinned) entry.override = undefined;
    this.#onChange(file, moved);
  }

  /** Says that a file is new to a project. It may have been read already, as when an editor opens it first. */
  joined(file: string): void {
    this.#onChange(file, true);
  }

  /** Finds what changed on disk, for hosts that do not say. */
  refresh(): void {
    for (const [file, entry] of this.#entries) {
      const stamp = stampOf(file);
      if (stamp !== undefined && stamp === entry.stamp) continue;
      entry.stamp = stamp;
      this.invalidate(file);
    }
  }

  #read(file: string): string | undefined {
    return this.#generate(file) ?? read(file);
  }

  #entry(file: string): Entry {
    let entry = this.#entries.get(file);
    if (!entry) this.#entries.set(file, (entry = { text: this.#read(file) }));
    return entry;
  }
}

function stampOf(file: string): string | undefined {
  const stats = orUndefined(`looking at ${file}`, () => statSync(file, { throwIfNoEntry: false }));
  if (!stats) return "missing";
  // A second write within the clock's resolution would leave the same stamp, so a fresh one proves nothing.
  return Date.now() - stats.ctimeMs < 2000 ? undefined : `${stats.ctimeMs}:${stats.mtimeMs}:${stats.size}`;
}

function read(file: string): string | undefined {
  // Most folders have no tsconfig.json, and that is no error.
  const bytes = existsSync(file) ? orUndefined(`reading ${file}`, () => readFileSync(file)) : undefined;
  if (!bytes) return undefined;
  const text = bytes.toString();
  if (!looksLikeUtf16(text)) return withoutBom(text);
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const even = bytes.subarray(0, bytes.length & ~1);
  return withoutBom((bigEndian ? even.swap16() : even).toString("utf16le"));
}
