import type { Analysis } from "./analysis.ts";
import { type Diagnostic, Lines, type Problem, Refusal, toDiagnostics } from "./diagnostics.ts";
import { expectManyFiles } from "./discover/parse.ts";
import { sheetOf } from "./discover/sheet.ts";
import { emit, type Emitted } from "./emit/index.ts";
import { looksLikeUtf16, withoutBom } from "./files.ts";
import type { Workspace } from "./filter/index.ts";
import { Gate } from "./gate.ts";
import { DEFAULT_TIMEOUT } from "./limits.ts";
import type { Replacement, Wrap } from "./model.ts";
import { isInstalled, isOwnFile, isTypeScript } from "./paths.ts";
import { Pipeline } from "./pipeline.ts";
import { Results } from "./results.ts";
import { findStripped } from "./stripped.ts";

export interface CoreOptions {
  readonly timeout?: number;
  /** Work out what each result rests on, and keep it until that changes. */
  readonly watch?: boolean;
  /** Off, every expected type is asked of the checker itself. Tests compare the two. */
  readonly shortcuts?: boolean;
}

/** A literal or a macro call that was replaced. */
export interface Conversion {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** The source text. */
  readonly raw: string;
  /** The type that it took, or the macro's name. */
  readonly type: string;
  /** Where that is defined, as `file:line:column` from the root. */
  readonly definedAt?: string;
  /** The code that stands in its place. */
  readonly code: string;
}

/** What became of a file. */
export interface Transformed {
  /** The text that the positions refer to: the file's, without a byte-order mark. */
  readonly source: string;
  /** Absent when nothing changed, or when there are diagnostics. */
  readonly output?: Omit<Emitted, "written">;
  readonly diagnostics: readonly Diagnostic[];
  conversions(): readonly Conversion[];
  /** The files that the result rests on. Empty unless watching. */
  readonly dependencies: ReadonlySet<string>;
  /** The project that gave its types, if it used any. */
  readonly config?: string;
  wraps(): readonly Wrap[];
  readonly infers: boolean;
}

// A bundler hands over all its files at once. This many keep the checker, the worker and this thread busy, and what
// each of them allocates is gone before the collector has to move it.
const FILES_AT_ONCE = 48;

/** The engine that the bundlers, the command line and the editors share. All paths are real, with forward slashes. */
export class Core {
  readonly workspace: Workspace;
  readonly pipeline: Pipeline;
  readonly #results: Results<Transformed> | undefined;
  /** The projects in which a literal has met a brand with no definition, so that a new schema could matter. */
  readonly #withSchemas = new Set<string>();
  readonly #gate = new Gate(FILES_AT_ONCE);
  #unresolved = false;

  constructor(workspace: Workspace, { timeout = DEFAULT_TIMEOUT, watch = false, shortcuts = true }: CoreOptions) {
    this.workspace = workspace;
    this.pipeline = new Pipeline(workspace, timeout, shortcuts);
    this.#results = watch ? new Results(workspace, (config) => this.#fingerprint(config)) : undefined;
  }

  /** Counts the changes to files, so that a caller can tell whether one overtook its work. */
  get version(): number {
    return this.#results?.version ?? 0;
  }

  /** Converts a file's literals and macros. `code` is a bundler's text for it; without that the workspace's is used. */
  transform(file: string, code?: string): Promise<Transformed> {
    return this.transformInto((result) => result, file, code);
  }

  /**
   * The same, where only what `use` takes of the result is wanted. A promise that has waited long keeps its value from
   * the minor collector, and a result holds all of a file's sites. With `definitionsOnly`, its literals are left alone.
   */
  transformInto<T>(use: (result: Transformed) => T, file: string, code?: string, definitionsOnly = false): Promise<T> {
    if (this.#gate.isFull) expectManyFiles();
    return this.#gate.run(() => this.#transform(file, code, definitionsOnly).then(use));
  }

  async #transform(file: string, code: string | undefined, definitionsOnly: boolean): Promise<Transformed> {
    const { files } = this.workspace;
    const incoming = code !== undefined && !looksLikeUtf16(code);
    const source = incoming ? withoutBom(code) : (files.text(file) ?? "");
    // The bundler may have seen an edit before any watcher told us.
    if (incoming && source !== files.text(file)) files.reload(file);
    const known = this.#results?.get(file, source);
    if (known) return known;

    const { version } = this;
    const dependencies = new Set<string>();
    const problems: Problem[] = [];
    let analysis: Analysis | undefined;
    let emitted: Emitted | undefined;
    try {
      const { pipeline } = this;
      const given = { file, text: source };
      if (!definitionsOnly) {
        const preparing = pipeline.prepare(given);
        if (preparing) await preparing;
        this.#addConfigMistakes(file, problems);
        if (incoming && source !== files.diskText(file))
          problems.push(...(await findStripped(pipeline, given, dependencies)));
        if (problems.length === 0) analysis = await pipeline.analyse(given, { stack: [], dependencies, incoming });
      }
      const replacements: Replacement[] = [];
      analysis?.problems.forEach((problem) => problems.push(problem));
      analysis?.results.forEach((result) => {
        result.problems.forEach((problem) => problems.push(problem));
        if (result.replacement) replacements.push(result.replacement);
      });
      const sheet = analysis?.sheet ?? sheetOf(pipeline.linker, pipeline.linker.modules.passing(file, source));
      emitted = emit(definitionsOnly ? { ...sheet, directives: [] } : sheet, replacements, this.workspace.specifiers);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { start, end } = error.span ?? { start: 0, end: 0 };
      // An installed file that only mentions this package is not ours to judge.
      const foreign = error.code === "syntax" && (definitionsOnly || isInstalled(file));
      if (!foreign)
        problems.push({
          start,
          end,
          code: error.code,
          message: error.message,
          cause: error.code === "syntax" ? `syntax ${file}` : undefined,
        });
    }

    const diagnostics =
      problems.length > 0 ? toDiagnostics(file, problems, (home) => (home ? (files.text(home) ?? "") : source)) : [];
    const changed =
      emitted && diagnostics.length === 0 && (emitted.code !== source || (code !== undefined && !incoming));
    const config = analysis?.home?.config;
    const result: Transformed = {
      source,
      // The bundler counts a byte-order mark, which the output has lost.
      output: changed ? (code === undefined || code === source ? emitted : { ...emitted!, moved: true }) : undefined,
      diagnostics,
      conversions: conversionsOf(source, analysis?.results ?? [], emitted?.written ?? []),
      dependencies,
      config,
      wraps: this.#results ? kept(analysis?.wraps() ?? []) : (analysis?.wraps ?? kept([])),
      infers: !!analysis?.infers,
    };
    if (this.#results) {
      this.#completeDependencies(file, dependencies, config, diagnostics);
      this.#results.set(file, { text: source, version, dependencies, config, failed: diagnostics.length > 0 }, result);
    } else dependencies.clear();
    return result;
  }

  /** Looks on disk for changed, new and deleted files. */
  refresh(): void {
    const { resolver, units } = this.pipeline;
    this.workspace.files.refresh();
    if (this.#results?.anyFailed) {
      // The cure may be a package that was installed, which no file that we have read would show.
      this.workspace.specifiers.clear();
      units.forget(() => false);
      if (this.#unresolved) resolver?.programs.relink();
    } else this.#unresolved = false;
    try {
      resolver?.guarded(() => resolver.programs.refresh());
    } catch {
      // The next file that needs the checker reports its failure.
    }
  }

  /** The folders in which a new file could join an open project. */
  folders(): ReadonlySet<string> {
    return this.pipeline.resolver?.programs.folders() ?? new Set();
  }

  /** The files whose results were outdated since the last call. */
  takeStale(): { readonly files: readonly string[]; readonly unforeseen: boolean } {
    return this.#results?.takeStale() ?? { files: [], unforeseen: false };
  }

  /** Ends the checker and the worker. They start again if the engine is used again. */
  async close(): Promise<void> {
    // A bundler gives up at the first error, and the files that are still under way would start both again.
    await this.#gate.drain();
    await this.pipeline.close();
  }

  #addConfigMistakes(file: string, problems: Problem[]): void {
    if (!isTypeScript(file) || isInstalled(file)) return;
    this.workspace.tsconfigs.around(file).configs.forEach(({ file: config, mistake }) => {
      if (!mistake) return;
      const start = Math.max(0, this.workspace.files.text(config)!.indexOf('"literals"'));
      const message = `this config cannot be used: ${mistake}`;
      problems.push({ start, end: start + 10, file: config, code: "config", message, cause: config });
    });
  }

  #completeDependencies(
    file: string,
    dependencies: Set<string>,
    config: string | undefined,
    diagnostics: readonly Diagnostic[],
  ): void {
    const { imports, tsconfigs } = this.workspace;
    const { resolver } = this.pipeline;
    const sources = [file, ...diagnostics.map((diagnostic) => diagnostic.file)];
    if (config && resolver) {
      try {
        const view = resolver.guarded(() => resolver.programs.view(resolver.programs.project(config)));
        sources.push(...resolver.guarded(() => resolver.ambientFiles(view)));
        if (resolver.searchedSchemas(config) && !this.#withSchemas.has(config)) {
          this.#withSchemas.add(config);
          this.#results!.retake(config);
        }
      } catch {
        // The checker's failure is among the diagnostics.
      }
    }
    for (const source of sources) for (const each of imports.closure(source)) dependencies.add(each);
    if (isTypeScript(file)) for (const each of tsconfigs.around(file).consulted) dependencies.add(each);
    for (const each of dependencies) {
      if (isOwnFile(each)) dependencies.delete(each);
      // Read now, so that a later edit shows as a change.
      else this.workspace.files.text(each);
    }
    this.#unresolved ||= diagnostics.some(({ code }) => code === "literals/unresolved");
  }

  #fingerprint(config: string): string {
    const resolver = this.pipeline.resolver!;
    try {
      return resolver.guarded(() => resolver.fingerprint(config, this.#withSchemas.has(config)));
    } catch {
      return "";
    }
  }
}

/** A result that is kept must not hold on to the sites. */
const kept = (wraps: readonly Wrap[]) => (): readonly Wrap[] => wraps;

function conversionsOf(source: string, results: Analysis["results"], written: readonly string[]): () => Conversion[] {
  return () => {
    const lines = new Lines(source);
    const done = results.filter(({ replacement }) => replacement).slice(0, written.length);
    return done.map(({ start, end, by }, index) => ({
      start,
      end,
      type: by!.name,
      definedAt: by!.position,
      ...lines.at(start),
      raw: source.slice(start, end),
      code: written[index],
    }));
  };
}
