import { createFileSystemLayer } from "typescript/fs";
import type { API, ProjectId, Snapshot } from "typescript/sync";
import { TypeQueries } from "./type-queries.ts";

/** A state of a program in which some files have other text. It is good until it is released, or a file changes. */
export interface Copy {
  readonly queries: TypeQueries;
  release(): void;
}

/** The state of a program that a copy is made of. */
export interface Original {
  readonly api: API;
  readonly snapshot: Snapshot;
  readonly id: ProjectId;
  readonly queries: TypeQueries;
}

interface Kept {
  readonly texts: ReadonlyMap<string, string>;
  readonly snapshot: Snapshot;
  readonly queries: TypeQueries;
  users: number;
}

// Each has a checker of its own, with all the types that it has met.
const KEPT_UNUSED = 1;

/** The copies of programs that are in use, and the last one that was. */
export class Copies {
  readonly #textOf: (file: string) => string;
  /** The latest is last. */
  #kept: Kept[] = [];

  constructor(textOf: (file: string) => string) {
    this.#textOf = textOf;
  }

  /** A copy with the given texts, which is made from the nearest state that there is. */
  open(original: Original, texts: ReadonlyMap<string, string>): Copy {
    const starts = [
      { snapshot: original.snapshot, texts: new Map<string, string>() },
      ...this.#kept.filter(({ queries }) => queries.original === original.queries),
    ].map((from) => ({ from, changes: this.#changes(from.texts, texts) }));
    const { from, changes } = starts.reduce((best, each) => (each.changes.length < best.changes.length ? each : best));
    let copy = this.#kept.find((each) => each === from && changes.length === 0);
    if (!copy) {
      const { api, id, queries } = original;
      const snapshot = from.snapshot.update({ fileSystem: createFileSystemLayer(changes), ensurePrograms: [id] });
      copy = { texts, snapshot, queries: new TypeQueries(api, snapshot.getProject(id)!, queries), users: 0 };
    }
    this.#kept = [...this.#kept.filter((each) => each !== copy), copy];
    copy.users++;
    return { queries: copy.queries, release: () => this.#release(copy) };
  }

  /** Drops every copy. Without `dispose`, their process has ended. */
  clear(dispose: boolean): void {
    for (const { snapshot } of this.#kept.splice(0)) if (dispose) snapshot.dispose();
  }

  #changes(from: ReadonlyMap<string, string>, to: ReadonlyMap<string, string>): (readonly [string, string])[] {
    return [
      ...[...to].filter(([file, text]) => from.get(file) !== text),
      ...[...from.keys()].filter((file) => !to.has(file)).map((file) => [file, this.#textOf(file)] as const),
    ];
  }

  #release(copy: Kept): void {
    copy.users--;
    const surplus = this.#kept.filter(({ users }) => users === 0).slice(0, -KEPT_UNUSED);
    this.#kept = this.#kept.filter((each) => !surplus.includes(each));
    for (const { snapshot } of surplus) snapshot.dispose();
  }
}
