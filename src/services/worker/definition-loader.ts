import { log, stopwatch } from "../../model/debug.ts";
import { type Declaration, declarationKey, type Loadable } from "../../model/definition.ts";
import { knowsConstants } from "../../model/environment.ts";
import { memo } from "../../model/memo.ts";
import type { IntoRef, Replacement } from "../../model/outcome.ts";
import { caughtProblem, type Problem } from "../../model/problem.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { readEnvFiles } from "../files/env-files.ts";
import type { Project } from "../project.ts";
import { builtInMacro } from "./built-in-macros.ts";
import type { Load, LoadedDefinition } from "./loaded-definition.ts";
import { DefinitionLocator } from "./locate-definition.ts";
import { missedRedirect, partsOf, replacedFiles } from "./other-code.ts";
import { PackageImports } from "./package-imports.ts";
import { constantsOf } from "./program-constants.ts";
import type { Code, Redirect, Surroundings, TaskProblem, Traits } from "./protocol.ts";
import type { Transpile } from "./render-slice.ts";
import { type SliceContext, Slicer } from "./slice-definition.ts";
import type { Worker } from "./worker.ts";

/**
 * Converts the literals in a definition's own code. `loading` has the definitions that wait for that, each for a
 * literal in the code of the one before.
 */
export type CompileDefinition = (
  source: Source,
  within: readonly Span[],
  loading: readonly Declaration[],
  dependencies: Set<string>,
) => Promise<readonly Replacement[]>;

/** Loads definitions into the worker, once for as long as their code stays the same. */
export class DefinitionLoader {
  readonly #project: Project;
  readonly #worker: Worker;
  readonly #locator: DefinitionLocator;
  readonly #packages: PackageImports;
  readonly #compile: CompileDefinition;
  readonly #transpile: Transpile;
  readonly #programFiles: () => readonly string[];
  readonly #pending = new Map<string, Promise<Load>>();
  /** With where the imports of each one's files led. A file that comes or goes can change that. */
  readonly #done = new Map<string, { readonly load: Load; readonly links: string }>();
  #nextId = 1;

  constructor(
    project: Project,
    worker: Worker,
    compile: CompileDefinition,
    transpile: Transpile,
    programFiles: () => readonly string[],
  ) {
    this.#programFiles = programFiles;
    this.#transpile = transpile;
    this.#project = project;
    this.#worker = worker;
    this.#compile = compile;
    this.#locator = new DefinitionLocator(project);
    this.#packages = new PackageImports(project);
    project.onChange((file, moved) => this.invalidate(file, moved));
    project.onRelink(() => this.invalidate(undefined, true));
  }

  /** Forgets the definitions that a change outdates, and those that failed. Without a file, only those. */
  invalidate(file?: string, moved = false): void {
    this.#pending.clear();
    for (const [key, { load, links }] of this.#done) {
      const changed = (file !== undefined && load.dependencies.has(file)) || (moved && links !== this.#linksOf(load));
      if (!changed && !("problem" in load) && !load.suspect) continue;
      this.#done.delete(key);
      this.#worker.invalidate();
    }
  }

  close(): void {
    this.#pending.clear();
    this.#done.clear();
  }

  /** A definition that has been loaded before. */
  peek(declaration: Declaration): Load | undefined {
    return this.#done.get(declarationKey(declaration))?.load;
  }

  async load(declaration: Loadable, loading: readonly Declaration[]): Promise<Load> {
    const key = declarationKey(declaration) + (declaration.expression?.code ?? "");
    const from = loading.findIndex((outer) => declarationKey(outer) === key);
    // A schema may hold literals of its own brand, which a second copy of it converts.
    const again = "schema" in declaration && loading.findLastIndex((outer) => declarationKey(outer) === key) === from;
    if (from >= 0 && !again) {
      const names = [...loading.slice(from), declaration].map(({ name }) => name).join(" → ");
      const message = `definitions need each other in a cycle: ${names}. Write one of these literals with "as unknown as"`;
      return { ...this.#basis(declaration), problem: { code: "cycle", message } };
    }
    const known = this.#done.get(key)?.load;
    if (known) return known;
    // A nested load never waits for another one, which might be waiting for it, and is not kept, as a cycle
    // may have been cut in it.
    if (loading.length > 0) return this.#load(declaration, loading);
    const pending = memo(this.#pending, key, () => this.#load(declaration, loading));
    const load = await pending;
    if (this.#pending.get(key) === pending && !this.#done.has(key))
      this.#done.set(key, { load, links: this.#linksOf(load) });
    return load;
  }

  async #load(declaration: Declaration, outer: readonly Declaration[]): Promise<Load> {
    const elapsed = stopwatch();
    const { name, file } = declaration;
    const basis = this.#basis(declaration);
    const macro = builtInMacro(declaration, this.#nextId++);
    if (macro) return { ...basis, ...macro };
    basis.dependencies.add(file);
    const result = await this.#run(declaration, [...outer, declaration], basis).catch((error) => ({
      problem: { code: "bad-definition", message: caughtProblem(`loading ${name}`, error).message } as const,
    }));
    log.load(`${name} at ${basis.position}: ${"problem" in result ? result.problem.message : "loaded"} (${elapsed()})`);
    if (!("problem" in result)) return { ...basis, ...result };
    const { code, message } = result.problem;
    const named = code === "timeout" || code === "crash";
    return { ...basis, problem: { code, message: named ? message : `${name} could not be loaded: ${message}` } };
  }

  async #run(
    declaration: Loadable,
    loading: readonly Declaration[],
    { dependencies, warnings }: Pick<SliceContext, "dependencies" | "warnings">,
  ): Promise<LoadedDefinition | { problem: TaskProblem }> {
    const project = this.#project;
    const convert: SliceContext["convert"] = (module, spans) => this.#compile(module, spans, loading, dependencies);
    // Nothing runs until the host has agreed to where each import leads.
    const { code, sliced, packageDirectory } = await project.resolver.confirmed(async () => {
      const { file, expression } = declaration;
      const code = expression ? undefined : this.#locator.locate(declaration);
      const packageDirectory = this.#locator.packageDirectory(
        code?.is === "binding" ? code.module.file : (code?.file ?? file),
      );
      warnings.length = 0;
      const context = { project, packageDirectory, dependencies, warnings, convert, transpile: this.#transpile };
      const forAudit = this.#worker.confined;
      const programFiles = forAudit ? [] : this.#programFiles();
      const slicer = new Slicer({ ...context, forAudit, programFiles, lazyFiles: new Set() });
      const sliced = await (code ? slicer.slice(code) : slicer.sliceExpression(project.modules.get(file), expression!));
      return { code, packageDirectory, sliced };
    });
    const entries = partsOf(sliced).flatMap(({ whole, alternatives }) =>
      [...whole].map((file) => alternatives.get(file)?.[0] ?? file),
    );
    // A confined process may not start the thread that Node's hooks need.
    const redirects = this.#worker.confined
      ? []
      : await project.resolver.confirmed(() => this.#packages.redirects(entries));
    const unit = {
      id: this.#nextId++,
      code: { ...sliced, redirects, surroundings: this.#surroundings(sliced, packageDirectory, dependencies) },
      exportName: sliced.exportName,
      name: declaration.name,
      holder: !!declaration.schema || this.#worker.confined,
    };
    const result = await this.#worker.run({ op: "load", unit }, [unit]);
    if ("problems" in result) return { problem: result.problems[0] };
    const { traits, missed } = result as { traits: Traits; missed: readonly Redirect[] };
    const place = { ...declaration, start: this.#offsetOf(declaration) };
    warnings.push(
      ...missed.slice(0, 1).map((redirect) => missedRedirect(project, place, redirect)),
      ...(await replacedFiles(project, place, sliced)),
    );
    let into: IntoRef | undefined;
    const intoRef = (): IntoRef => (into ??= this.#locator.intoRef(code!, traits.macro ? "~macro" : "~literal"));
    return { unit, traits, intoRef, results: new Map() };
  }

  #surroundings(code: Code, packageDirectory: string | undefined, dependencies: Set<string>): Surroundings {
    const { root, environment, files } = this.#project;
    const known = { root, ...constantsOf(environment), complete: knowsConstants(environment) };
    const readsEnv = ({ modules }: Code): boolean =>
      [...modules.values()].some((module) => /\bimport\.meta\b(?!\.(?:url|global|processEnv))/.test(module.code));
    // An .env file may hold secrets.
    if (known.complete || this.#worker.confined || !partsOf(code).some(readsEnv)) return known;
    return { ...known, env: readEnvFiles(files, [packageDirectory ?? root, root], dependencies) };
  }

  #basis(
    declaration: Declaration & { readonly position?: number },
  ): Load<{ dependencies: Set<string>; warnings: Problem[] }> {
    const position = this.#project.where(declaration.file, this.#offsetOf(declaration));
    return { declaration, position, dependencies: new Set(), warnings: [] };
  }

  #offsetOf({ file, name, position }: Declaration & { readonly position?: number }): number {
    return position ?? this.#project.modules.tryGet(file)?.topLevel.get(name)?.node.start ?? 0;
  }

  #linksOf({ dependencies }: Load): string {
    return [...dependencies].map((file) => this.#project.graph.links(file)).join();
  }
}
