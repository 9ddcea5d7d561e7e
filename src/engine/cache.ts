import { log, orUndefined } from "../model/debug.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Output } from "../model/output.ts";
import { relativePath } from "../model/paths.ts";
import type { Source } from "../model/source.ts";
import { importedBy } from "./dependencies.ts";
import type { OwnedServices } from "./services.ts";

/** The files whose results were outdated. `unforeseen` says that for some of them no dependency changed. */
export interface Stale {
  readonly files: readonly string[];
  readonly unforeseen: boolean;
}

interface Entry {
  readonly output: Output;
  /** The count of changes when its compile began. */
  readonly version: number;
  /** Where the file's imports led. */
  readonly links: string;
}

/** Keeps each file's output in memory, and tells which ones a change has outdated. */
export class OutputCache {
  /** Counts the changes to files. */
  version = 0;
  readonly #services: OwnedServices;
  readonly #entries = new Map<string, Entry>();
  readonly #changes = new Map<string, number>();
  readonly #stale = new Set<string>();
  /** By config, what its definitions and global types were. With `schemas`, that covers its schemas too. */
  readonly #fingerprints = new Map<string, { readonly text: string; readonly schemas: boolean }>();
  /** The files that had nothing for the engine to do. */
  readonly #skipped = new Set<string>();
  #swept = 0;
  #movedAt = 0;
  #unforeseen = false;

  constructor(services: OwnedServices) {
    this.#services = services;
    services.project.onChange((file, moved) => {
      this.#changes.set(file, ++this.version);
      if (moved) this.#movedAt = this.version;
    });
    services.project.onRelink(() => (this.#movedAt = ++this.version));
  }

  /** The errors of the files that failed. */
  get diagnostics(): Diagnostic[] {
    return [...this.#entries.values()].flatMap(({ output }) => output.diagnostics);
  }

  /** An output with errors is never given again, as the cause may have been a passing one. */
  get({ file, text }: Source): Output | undefined {
    this.#sweep();
    const output = this.#entries.get(file)?.output;
    return output?.source === text && output.diagnostics.length === 0 ? output : undefined;
  }

  /** Keeps an output whose compile began at `version`. */
  set(file: string, output: Output, version: number): void {
    this.#sweep();
    this.#stale.delete(file);
    this.#skipped.delete(file);
    const entry = { output, version, links: this.#services.project.graph.links(file) };
    this.#entries.set(file, entry);
    if (version < this.version) this.#dropIfChanged(file, entry);
    const { config } = output;
    if (!config) return;
    const schemas = !!this.#services.startedChecker?.withSchemas.has(config);
    if (this.#fingerprints.get(config)?.schemas !== schemas) this.#takeFingerprint(config, schemas);
  }

  /** A file that an output rests on, and that has changed since its compile began at `version`. */
  changedUnder(
    file: string,
    { dependencies }: Output,
    version: number,
    candidates: readonly string[] = [...dependencies],
  ): string | undefined {
    return candidates.find((each) => each !== file && dependencies.has(each) && this.#changes.get(each)! > version);
  }

  /** Notes a file that does not concern the plugin, since a change elsewhere can end that. */
  skip(file: string): void {
    this.#skipped.add(file);
  }

  /** What was outdated since the last call. */
  takeStale(): Stale {
    this.#sweep();
    const stale = { files: [...this.#stale], unforeseen: this.#unforeseen };
    this.#stale.clear();
    this.#unforeseen = false;
    return stale;
  }

  #sweep(): void {
    if (this.#swept === this.version) return;
    const { project } = this.#services;
    const changed = [...this.#changes].filter(([, version]) => version > this.#swept).map(([file]) => file);
    const moved = this.#movedAt > this.#swept;
    this.#swept = this.version;
    const redefined = new Set<string | undefined>();
    for (const [config, { text, schemas }] of this.#fingerprints)
      if (this.#takeFingerprint(config, schemas) !== text) redefined.add(config);
    for (const [file, entry] of this.#entries) {
      if (this.#dropIfChanged(file, entry, changed)) continue;
      const { config, diagnostics } = entry.output;
      if (redefined.has(config)) this.#dropUnforeseen(file, "its project's definitions changed");
      else if (moved && (diagnostics.length > 0 || this.#isRelinked(file, entry)))
        this.#dropUnforeseen(file, "files came or went");
    }
    // The file itself, or any that it imports, may have gained a macro or a way to one.
    const mayForward = (file: string): boolean => /\b(?:export|exports|require)\b/.test(project.files.text(file) ?? "");
    for (const file of moved || changed.some(mayForward)
      ? this.#skipped
      : changed.filter((each) => this.#skipped.has(each)))
      if (project.concerns(file) && this.#skipped.delete(file))
        this.#dropUnforeseen(file, "it now concerns the plugin");
  }

  #dropIfChanged(file: string, { output, version }: Entry, candidates?: readonly string[]): boolean {
    const cause = this.changedUnder(file, output, version, candidates);
    if (cause) this.#drop(file, `${relativePath(this.#services.project.root, cause)} changed`);
    return !!cause;
  }

  #dropUnforeseen(file: string, reason: string): void {
    this.#drop(file, reason);
    this.#unforeseen = true;
  }

  #drop(file: string, reason: string): void {
    log.cache(`${relativePath(this.#services.project.root, file)} is outdated: ${reason}`);
    this.#entries.delete(file);
    this.#stale.add(file);
  }

  #isRelinked(file: string, { output: { dependencies, config }, links }: Entry): boolean {
    if (this.#services.project.graph.links(file) !== links) return true;
    return [...importedBy(this.#services, [file], config)].some((each) => !dependencies.has(each));
  }

  #takeFingerprint(config: string, schemas: boolean): string {
    const checker = this.#services.startedChecker!;
    // The next file that needs the checker reports its failure.
    const text =
      orUndefined(`reading the definitions of ${config}`, () =>
        checker.guarded(() => checker.fingerprint(config, schemas)),
      ) ?? "";
    this.#fingerprints.set(config, { text, schemas });
    return text;
  }
}
