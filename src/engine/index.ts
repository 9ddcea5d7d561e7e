import { type Diagnostic, Lines, type Problem, Refusal, toDiagnostics } from "./diagnostics.ts";
import { definersOf } from "./discover/definers.ts";
import type { Module } from "./discover/module.ts";
import { emit, type SourceMap } from "./emit/index.ts";
import { looksLikeUtf16, withoutBom } from "./files.ts";
import { DIRECTIVE, type Workspace } from "./filter/index.ts";
import { DEFAULT_TIMEOUT } from "./limits.ts";
import type { Wrap } from "./model.ts";
import { isInstalled, isOwnFile, isTypeScript } from "./paths.ts";
import { type Analysis, Pipeline } from "./pipeline.ts";
import { STRIPPED } from "./placement.ts";
import { Results } from "./results.ts";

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
  readonly output?: { readonly code: string; map(): SourceMap };
  readonly diagnostics: readonly Diagnostic[];
  conversions(): readonly Conversion[];
  /** The files that the result rests on. Empty unless watching. */
  readonly dependencies: ReadonlySet<string>;
  /** The project that gave its types, if it used any. */
  readonly config?: string;
  readonly wraps: readonly Wrap[];
  readonly infers: boolean;
}

/** The engine that the bundlers, the command line and the editors share. All paths are real, with forward slashes. */
export class Core {
  readonly workspace: Workspace;
  readonly pipeline: Pipeline;
  readonly #results: Results<Transformed> | undefined;
  /** The projects in which a literal has met a brand with no definition, so that a new schema could matter. */
  readonly #withSchemas = new Set<string>();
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

  /**
   * Converts a file's literals and macros. `code` is a bundler's text for it; without that the workspace's is used.
   * With `definitionsOnly`, the file's own literals are left alone.
   */
  async transform(file: string, code?: string, definitionsOnly = false): Promise<Transformed> {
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
    let emitted: ReturnType<typeof emit> | undefined;
    try {
      const { linker } = this.pipeline;
      const module = linker.modules.get(file, source);
      if (!definitionsOnly) {
        problems.push(...this.#configMistakes(file), ...(await this.#stripped(module, incoming, dependencies)));
        if (problems.length === 0)
          analysis = await this.pipeline.analyse(module, { stack: [], dependencies, incoming });
      }
      for (const problem of [
        ...(analysis?.problems ?? []),
        ...(analysis?.results.flatMap((result) => result.problems) ?? []),
      ])
        problems.push(problem);
      const replacements = analysis?.results.flatMap(({ replacement }) => replacement ?? []) ?? [];
      const edited = definitionsOnly ? { ...module, directives: [] } : module;
      emitted = emit(
        edited,
        { replacements, definers: definersOf(linker, module), buildTime: analysis?.buildTime ?? new Set() },
        this.workspace.specifiers,
      );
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

    const diagnostics = toDiagnostics(file, problems, (home) => (home ? (files.text(home) ?? "") : source));
    const changed =
      emitted && diagnostics.length === 0 && (emitted.code !== source || (code !== undefined && !incoming));
    const config = analysis?.home?.config;
    const result: Transformed = {
      source,
      output: changed ? emitted : undefined,
      diagnostics,
      conversions: conversionsOf(source, analysis?.results ?? [], emitted?.written ?? []),
      dependencies,
      config,
      wraps: analysis?.wraps ?? [],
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
  close(): Promise<void> {
    return this.pipeline.close();
  }

  #configMistakes(file: string): Problem[] {
    const configs = isTypeScript(file) && !isInstalled(file) ? this.workspace.tsconfigs.around(file).configs : [];
    return configs.flatMap(({ file: config, mistake }) => {
      const start = Math.max(0, this.workspace.files.text(config)!.indexOf('"literals"'));
      return mistake
        ? [
            {
              start,
              end: start + 10,
              file: config,
              code: "config",
              message: `this config cannot be used: ${mistake}`,
              cause: config,
            },
          ]
        : [];
    });
  }

  /** An error when another plugin has taken out the types, or the directive, that the file on disk relies on. */
  async #stripped(module: Module, incoming: boolean, dependencies: Set<string>): Promise<Problem[]> {
    const { file, text } = module;
    const onDisk = incoming && isTypeScript(file) ? this.workspace.files.diskText(file) : undefined;
    if (
      onDisk === undefined ||
      onDisk === text ||
      (module.hasTypes && (DIRECTIVE.test(text) || !DIRECTIVE.test(onDisk)))
    )
      return [];
    this.workspace.files.override(file, undefined);
    const original = this.pipeline.linker.modules.tryGet(file);
    if (!original || (!original.hasTypes && original.directives.length === module.directives.length)) return [];
    // Macros need no types, and under `everywhere` most files have nothing to convert.
    const analysis =
      original.directives.length > 0 ? undefined : await this.pipeline.analyse(original, { stack: [], dependencies });
    const at =
      original.directives[0] ??
      analysis!.results.find(
        ({ start, end, by }) => !by?.macro || /\bas\b|</.test(onDisk.slice(start, end)) || analysis!.home,
      );
    return at ? [{ start: at.start, end: at.end, code: "stripped", message: STRIPPED, file }] : [];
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

function conversionsOf(source: string, results: Analysis["results"], written: readonly string[]): () => Conversion[] {
  const done = results
    .filter(({ replacement }) => replacement)
    .map(({ start, end, by }) => ({ start, end, type: by!.name, definedAt: by!.position }));
  return () => {
    const lines = new Lines(source);
    return done.slice(0, written.length).map((each, index) => ({
      ...each,
      ...lines.at(each.start),
      raw: source.slice(each.start, each.end),
      code: written[index],
    }));
  };
}
