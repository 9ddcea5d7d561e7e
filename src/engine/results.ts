import type { Workspace } from "./filter/index.ts";

/** What a result was made from. */
export interface Basis {
  readonly text: string;
  /** The count of changes when the work began. */
  readonly version: number;
  readonly dependencies: ReadonlySet<string>;
  /** The project that gave its types, if it used any. */
  readonly config?: string;
  readonly failed: boolean;
}

/** Keeps each file's result, and tells which ones a change has outdated. */
export class Results<T> {
  version = 0;
  readonly #workspace: Workspace;
  readonly #entries = new Map<string, Basis & { readonly result: T; readonly links: string }>();
  readonly #changes = new Map<string, number>();
  readonly #stale = new Set<string>();
  readonly #fingerprints = new Map<string, string>();
  readonly #fingerprint: (config: string) => string;
  #swept = 0;
  #movedAt = 0;
  #unforeseen = false;

  constructor(workspace: Workspace, fingerprint: (config: string) => string) {
    this.#workspace = workspace;
    this.#fingerprint = fingerprint;
    workspace.onChange((file, moved) => {
      this.#changes.set(file, ++this.version);
      if (moved) this.#movedAt = this.version;
    });
  }

  get anyFailed(): boolean {
    return [...this.#entries.values()].some(({ failed }) => failed);
  }

  get(file: string, text: string): T | undefined {
    this.#sweep();
    const entry = this.#entries.get(file);
    return entry?.text === text && !entry.failed ? entry.result : undefined;
  }

  set(file: string, basis: Basis, result: T): void {
    this.#sweep();
    this.#stale.delete(file);
    this.#entries.set(file, { ...basis, result, links: this.#workspace.imports.targets(file).join() });
    const overtaken =
      basis.version < this.version &&
      [...basis.dependencies].some((each) => each !== file && this.#changes.get(each)! > basis.version);
    if (overtaken) this.#drop(file);
    if (basis.config && !this.#fingerprints.has(basis.config))
      this.#fingerprints.set(basis.config, this.#fingerprint(basis.config));
  }

  /** Takes the fingerprint anew, for when it has come to cover more. */
  retake(config: string): void {
    this.#fingerprints.set(config, this.#fingerprint(config));
  }

  /** The files whose results were outdated since the last call. `unforeseen` says that no dependency of theirs changed. */
  takeStale(): { readonly files: string[]; readonly unforeseen: boolean } {
    this.#sweep();
    const stale = { files: [...this.#stale], unforeseen: this.#unforeseen };
    this.#stale.clear();
    this.#unforeseen = false;
    return stale;
  }

  #drop(file: string): void {
    this.#entries.delete(file);
    this.#stale.add(file);
  }

  #sweep(): void {
    if (this.#swept === this.version) return;
    const changed = [...this.#changes].filter(([, version]) => version > this.#swept).map(([file]) => file);
    const moved = this.#movedAt > this.#swept;
    this.#swept = this.version;
    const redefined = new Set<string>();
    for (const [config, before] of this.#fingerprints) {
      this.retake(config);
      if (this.#fingerprints.get(config) !== before) redefined.add(config);
    }
    for (const [file, entry] of this.#entries) {
      if (
        changed.some(
          (each) => entry.dependencies.has(each) && this.#changes.get(each)! > entry.version && each !== file,
        )
      )
        this.#drop(file);
      else if (redefined.has(entry.config!) || (moved && (entry.failed || this.#relinked(file, entry)))) {
        this.#drop(file);
        this.#unforeseen = true;
      }
    }
  }

  #relinked(file: string, { dependencies, links, config }: Basis & { links: string }): boolean {
    const { imports } = this.#workspace;
    if (imports.targets(file).join() !== links) return true;
    return config !== undefined && [...imports.closure(file)].some((each) => !dependencies.has(each));
  }
}
