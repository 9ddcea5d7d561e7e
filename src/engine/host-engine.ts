import pLimit from "p-limit";
import { log, orUndefined } from "../model/debug.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { ErrorCode } from "../model/error-codes.ts";
import type { FileCheck, Output } from "../model/output.ts";
import { isInstalled, relativePath } from "../model/paths.ts";
import { looksLikeUtf16, withoutBom } from "../model/source.ts";
import type { Severity } from "../services/files/literals-key.ts";
import type { NearbyConfigs } from "../services/files/tsconfigs.ts";
import { hasLanguageTool } from "../support/languages/index.ts";
import type { AuditProgress, ProjectsAudit } from "./audit-projects.ts";
import { buildProject, type Built } from "./build-project.ts";
import { OutputCache, type Stale } from "./cache.ts";
import { checkFile, compileWithImports } from "./check-file.ts";
import { checkProject } from "./check-project.ts";
import { compileToOutput } from "./compile-to-output.ts";
import { checkComponent } from "./components/check-component.ts";
import { completeDependencies } from "./dependencies.ts";
import { forgetDrafts } from "./drafts.ts";
import { leaveToBuild } from "./leave-to-build.ts";
import { createServices, type EngineSettings, type OwnedServices } from "./services.ts";

// A bundler hands over all its files at once. Those that are under way share copies of the program, and hold memory.
const FILES_AT_ONCE = 400;
// Any file may gain a definition, so any change restarts a compile. But some tool may write to the project without end.
const TRIES = 4;

/** The engine that every host is built on. All paths are real, with forward slashes. */
export class HostEngine {
  readonly root: string;
  readonly #services: OwnedServices;
  readonly #cache: OutputCache | undefined;
  readonly #limit = pLimit(FILES_AT_ONCE);
  readonly #underWay = new Set<Promise<unknown>>();
  /** The `version` after the last change that the host reported. */
  #reportedAt = 0;

  constructor(settings: EngineSettings) {
    this.root = settings.root;
    this.#services = createServices(settings);
    this.#cache = settings.watch ? new OutputCache(this.#services) : undefined;
  }

  /** Counts the changes to files while watching, so that a caller can tell whether one overtook its work. */
  get version(): number {
    return this.#cache?.version ?? 0;
  }

  /**
   * False only when there is surely nothing to do in a file. `code` is the host's text for it. A host that gave a
   * resolver calls `concernsByHost`, since this answer may rest on a guess.
   */
  concerns(file: string, code?: string): boolean {
    if (this.#services.project.concerns(file, code)) return true;
    this.#cache?.skip(file);
    return false;
  }

  /** The same once the host has confirmed where the imports lead. It is a promise only if there was something to ask. */
  concernsByHost(file: string, code?: string): boolean | Promise<boolean> {
    const { resolver } = this.#services.project;
    const concerns = (): boolean => this.concerns(file, code);
    return concerns() || (resolver.hasGuessed && resolver.confirmed(concerns));
  }

  /** Asks the host anew about the imports that a change may have moved, so that `takeStale` knows of them. */
  confirmImports(): Promise<void> {
    return this.#services.project.resolver.confirm();
  }

  /** The files that decide whether one of a file's imports is a macro, for a host that keeps results between runs. */
  sourcesOfImports(file: string): string[] {
    return isInstalled(file) ? [] : this.#services.project.graph.sourcesOfImports(file);
  }

  /** What a warning counts as in a file, for one that a host finds itself. */
  severityOf(file: string, code: ErrorCode): Severity {
    return this.#services.project.tsconfigs.literalsFor(file).severity?.[code] ?? "warning";
  }

  /** Whether a file, or one that it imports, may have a conversion that changes a type. */
  seesBareLiterals(file: string): boolean {
    const { project } = this.#services;
    return [...project.graph.closure(file)].some((each) => project.mayHaveBareLiterals(each));
  }

  /**
   * Converts a file's literals and macros. Without `code`, the engine's text for the file is used. With
   * `definitionsOnly`, the file only gets what other files need of its definitions.
   */
  compile(file: string, code?: string, definitionsOnly = false): Promise<Output> {
    const work = this.#limit(() => this.#compile(file, code, definitionsOnly)).finally(() =>
      this.#underWay.delete(work),
    );
    this.#underWay.add(work);
    return work;
  }

  /**
   * Every error and warning of a project once its literals are converted, in tsc's order. `build` adds its references,
   * and `outputs` gains each file that was compiled.
   */
  checkProject(config: string, build = false, outputs?: Map<string, Output>): Promise<Diagnostic[]> {
    const compileFile = (file: string): Promise<Output> =>
      this.#compileForCheck(file).then((output) => (outputs?.set(file, output), output));
    return checkProject(this.#services, compileFile, config, build);
  }

  /** Judges the constants of some projects, whatever their `audit` setting. `build` adds their references. */
  async auditProjects(configs: readonly string[], build: boolean, onProgress?: AuditProgress): Promise<ProjectsAudit> {
    return (await import("./audit-projects.ts")).auditProjects(this.#services, configs, build, onProgress);
  }

  /** Checks one project, and gives the files that tsc would write for it with its literals converted. */
  buildProject(config: string): Promise<Built> {
    return buildProject(this.#services, (file) => this.compile(file), config);
  }

  /** The errors of one file, for an editor. Throws a `ProblemError` when the checker fails. */
  async checkFile(file: string): Promise<FileCheck> {
    if (hasLanguageTool(file)) return checkComponent(this.#services, file, (script) => this.checkFile(script));
    const { version } = this;
    const seen = await compileWithImports(this.#services, this.#compileForCheck, file);
    return version === this.version ? checkFile(this.#services, file, seen) : this.checkFile(file);
  }

  /** TypeScript's errors in a file for which `checkFile` gave none, as no literal that it sees is converted. */
  async typeErrorsAsWritten(file: string): Promise<readonly Diagnostic[]> {
    const checker = await this.#services.checker();
    return this.#scriptsOf(file).flatMap((script) => {
      const { config, covered } = checker.owningConfig(script);
      return covered ? checker.typeErrors(config!, new Map(), { only: script }).diagnostics : [];
    });
  }

  /** The message for a file that no `tsconfig.json` covers. Undefined if one does. */
  async whyUncovered(file: string): Promise<string | undefined> {
    const checker = await this.#services.checker();
    return this.#scriptsOf(file)
      .map((script) => checker.owningConfig(script))
      .find(({ covered }) => !covered)?.problem;
  }

  /** The engine's text for a file. Undefined when there is no such file. */
  text(file: string): string | undefined {
    return this.#services.project.files.text(file);
  }

  /** Whether the engine has read a file, or found it missing. */
  hasRead(file: string): boolean {
    return this.#services.project.files.has(file);
  }

  /** Whether a file that the engine has looked for is not on disk. */
  isMissing(file: string): boolean {
    return this.hasRead(file) && this.#services.project.files.diskText(file) === undefined;
  }

  /** A position as messages give it: `src/port.ts:4:14`. */
  where(file: string, offset: number): string {
    return this.#services.project.where(file, offset);
  }

  /** The configs that may own a file. */
  configsAround(file: string): NearbyConfigs {
    return this.#services.project.tsconfigs.around(file);
  }

  /** A config with all that it references. */
  configsFrom(config: string): NearbyConfigs {
    return this.#services.project.tsconfigs.from([config]);
  }

  /** The folders in which a new file could join a project that the checker has read. */
  folders(): ReadonlySet<string> {
    return this.#services.startedChecker?.programs.folders() ?? new Set();
  }

  /** The files of a config's program. Empty when the checker has failed, which a check reports. */
  programFiles(config: string): readonly string[] {
    return (
      orUndefined(`listing the files of ${config}`, () => [
        ...(this.#services.startedChecker?.programs.queries(config).files ?? []),
      ]) ?? []
    );
  }

  /** Makes an editor's text the file's, whatever is on disk. Undefined goes back to the disk's. */
  setBuffer(file: string, text: string | undefined): void {
    this.#services.project.files.override(file, text, true);
  }

  /** Goes back to the disk's text for a file, or for all, unless an editor holds it. */
  forgetUnsaved(file?: string): void {
    const { files } = this.#services.project;
    for (const each of file ? [file] : files.unsaved().map(([name]) => name)) files.release(each);
  }

  /** Says that a file changed, came or went. Without one, looks on disk for all that did. */
  invalidate(file?: string): void {
    const { version } = this;
    if (file === undefined) this.#refresh();
    else this.#services.project.files.invalidate(file);
    if (this.version > version) this.#reportedAt = this.version;
  }

  /** The files whose results were outdated since the last call. */
  takeStale(): Stale {
    return this.#cache?.takeStale() ?? { files: [], unforeseen: false };
  }

  /** Ends the checker and the worker. They start again if the engine is used again. */
  async close(): Promise<void> {
    // A bundler gives up at the first error, and the files that are still under way would start both again.
    await Promise.allSettled(this.#underWay);
    await this.#services.close();
  }

  #refresh(): void {
    const { project, definitions, confined, startedChecker: checker } = this.#services;
    project.files.refresh();
    const diagnostics = this.#cache?.diagnostics ?? [];
    if (diagnostics.length > 0) {
      // The cure may be a package that was installed, which no file that we have read would show.
      project.resolver.invalidate();
      definitions.invalidate();
      forgetDrafts(this.#services);
      confined.definitions.invalidate();
      if (diagnostics.some(({ code }) => code === "literals/unresolved")) checker?.programs.forgetImports();
    }
    // The next file that needs the checker reports its failure.
    orUndefined("looking for new files", () => checker?.guarded(() => checker.programs.refresh()));
  }

  /** The files that stand for a file in the checker: itself, or the scripts generated from a component. */
  #scriptsOf(file: string): string[] {
    return hasLanguageTool(file)
      ? this.#services.project.components.get(file).scripts.map((each) => each.file)
      : [file];
  }

  readonly #compileForCheck = async (file: string): Promise<Output> =>
    leaveToBuild(this.#services.project, file, await this.compile(file));

  async #compile(file: string, code: string | undefined, definitionsOnly: boolean, tries = 1): Promise<Output> {
    const services = this.#services;
    const { files, resolver } = services.project;
    const fromHost = code !== undefined && !looksLikeUtf16(code);
    const text = fromHost ? withoutBom(code) : (files.text(file) ?? "");
    // The bundler may have seen an edit before any watcher told us.
    if (fromHost && text !== files.text(file)) files.invalidate(file);
    if (this.#cache && resolver.hasGuessed) await resolver.confirm();
    const known = this.#cache?.get({ file, text });
    if (known) log.cache(`${relativePath(this.root, file)} is up to date`);
    if (known) return known;

    const onDisk = this.#cache && files.diskText(file);
    const { version, dependencies, output } = await resolver.confirmed(async () => {
      const context = {
        file,
        text,
        services,
        dependencies: new Set<string>(),
        fromHost,
        loading: [],
        loads: new Map(),
      };
      return { ...context, version: this.version, output: await compileToOutput(context, code, definitionsOnly) };
    });
    if (this.#cache) completeDependencies(services, file, output, dependencies);
    else dependencies.clear();
    // A host that reported a change meanwhile has already asked what it outdates, and would keep this result.
    const overtaken = version < this.#reportedAt && (tries < TRIES || this.#cache!.changedUnder(file, output, version));
    // If the file itself changed, the host brings its new text.
    if (overtaken && (!fromHost || files.diskText(file) === onDisk)) {
      log.cache(`${relativePath(this.root, file)} is outdated: a file changed while it was compiled`);
      return this.#compile(file, code, definitionsOnly, tries + 1);
    }
    this.#cache?.set(file, output, version);
    return output;
  }
}
