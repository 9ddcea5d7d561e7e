import { orUndefined } from "../../model/debug.ts";
import type { Source } from "../../model/source.ts";
import type { FileStore } from "../files/file-store.ts";
import { type Module, parseModule } from "./module.ts";

// Enough for the files that many others import, without holding a large project's trees.
const KEPT = 200;

/** Parsed files, by the text that the engine holds for them. An entry for an older text is never used. */
export class ModuleCache {
  readonly #files: FileStore;
  readonly #cache = new Map<string, Module>();
  #inHand: Module | undefined;

  constructor(files: FileStore) {
    this.#files = files;
  }

  /** Throws a `ProblemError` for a file that does not parse. A missing file is empty. */
  get(file: string): Module {
    const module = this.#find(file, this.#files.text(file) ?? "");
    this.#cache.delete(file);
    this.#cache.set(file, module);
    if (this.#cache.size > KEPT) this.#cache.delete(this.#cache.keys().next().value!);
    return module;
  }

  /** The same for the file that is being compiled, which is seldom wanted again. It is kept only until the next one. */
  inHand({ file, text }: Source): Module {
    return (this.#inHand = this.#find(file, text));
  }

  /** Drops every tree, and with it what was worked out from where its imports lead. */
  clear(): void {
    this.#cache.clear();
    this.#inHand = undefined;
  }

  /** For a look into a file whose errors are not ours to report. */
  tryGet(file: string): Module | undefined {
    return orUndefined(`parsing ${file}`, () => this.get(file));
  }

  #find(file: string, text: string): Module {
    const known = [this.#cache.get(file), this.#inHand].find((each) => each?.file === file && each.text === text);
    return known ?? parseModule(file, text);
  }
}
