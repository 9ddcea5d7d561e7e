import { log, stopwatch } from "../../model/debug.ts";
import { type Declaration, declarationKey, type Definition } from "../../model/definition.ts";
import { memo } from "../../model/memo.ts";
import type { IntoRef, Replacement } from "../../model/outcome.ts";
import { caughtProblem } from "../../model/problem.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { builtInMacro } from "./built-in-macros.ts";
import type { Load, LoadedDefinition } from "./loaded-definition.ts";
import { DefinitionLocator } from "./locate-definition.ts";
import type { TaskProblem, Traits } from "./protocol.ts";
import { Slicer } from "./slice-definition.ts";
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
  readonly #compile: CompileDefinition;
  readonly #pending = new Map<string, Promise<Load>>();
  /** With where the imports of each one's files led. A file that comes or goes can change that. */
  readonly #done = new Map<string, { readonly load: Load; readonly links: string }>();
  #nextId = 1;

  constructor(project: Project, worker: Worker, compile: CompileDefinition) {
    this.#project = project;
    this.#worker = worker;
    this.#compile = compile;
    this.#locator = new DefinitionLocator(project);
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

  async load(declaration: Declaration, loading: readonly Declaration[]): Promise<Load> {
    const key = declarationKey(declaration);
    const from = loading.findIndex((outer) => declarationKey(outer) === key);
    // A schema may hold literals of its own brand, which a second copy of it converts.
    const again = "schema" in declaration && loading.findLastIndex((outer) => declarationKey(outer) === key) === from;
    if (from >= 0 && !again) {
      const names = [...loading.slice(from), declaration].map(({ name }) => name).join(" → ");
      const message = `definitions need each other in a cycle: ${names}. Write one of these literals with "as unknown as"`;
      return { ...this.#basis(declaration), problem: { code: "cycle", message } };
    }
    const known = this.peek(declaration);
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
    const result = await this.#run(declaration, [...outer, declaration], basis.dependencies).catch((error) => ({
      problem: { code: "bad-definition", message: caughtProblem(`loading ${name}`, error).message } as const,
    }));
    log.load(`${name} at ${basis.position}: ${"problem" in result ? result.problem.message : "loaded"} (${elapsed()})`);
    if (!("problem" in result)) return { ...basis, ...result };
    const { code, message } = result.problem;
    const named = code === "timeout" || code === "crash";
    return { ...basis, problem: { code, message: named ? message : `${name} could not be loaded: ${message}` } };
  }

  async #run(
    declaration: Declaration & Pick<Definition, "schema">,
    loading: readonly Declaration[],
    dependencies: Set<string>,
  ): Promise<LoadedDefinition | { problem: TaskProblem }> {
    const code = this.#locator.locate(declaration);
    const file = code.is === "binding" ? code.module.file : code.file;
    const slicer = new Slicer(this.#project, this.#locator.packageDirectory(file), dependencies);
    const sliced = await slicer.slice(code, (module, spans) => this.#compile(module, spans, loading, dependencies));
    const unit = { ...sliced, id: this.#nextId++, name: declaration.name, holder: !!declaration.schema };
    const result = await this.#worker.run({ op: "load", unit }, [unit]);
    if ("problems" in result) return { problem: result.problems[0] };
    const { traits } = result as { traits: Traits };
    let into: IntoRef | undefined;
    const intoRef = (): IntoRef => (into ??= this.#locator.intoRef(code, traits.macro ? "~macro" : "~literal"));
    return { unit, traits, intoRef, results: new Map() };
  }

  #basis(declaration: Declaration & { readonly position?: number }): Load<{ dependencies: Set<string> }> {
    const { file, name } = declaration;
    const offset = declaration.position ?? this.#project.modules.tryGet(file)?.topLevel.get(name)?.node.start ?? 0;
    return { declaration, position: this.#project.where(file, offset), dependencies: new Set() };
  }

  #linksOf({ dependencies }: Load): string {
    return [...dependencies].map((file) => this.#project.graph.links(file)).join();
  }
}
