import type { Expression } from "../../model/definition.ts";
import type { Replacement } from "../../model/outcome.ts";
import { isOwnFile } from "../../model/paths.ts";
import { caughtProblem, type Problem } from "../../model/problem.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import { stateOfName } from "../syntax/effects.ts";
import type { Module } from "../syntax/module.ts";
import { type AuditScope, importsThatRun, type Setup, SetupFinder, type SlicedSoFar } from "./find-setup.ts";
import type { DefinitionCode } from "./locate-definition.ts";
import { hasGlobal } from "./program-constants.ts";
import type { Code, SlicedModule } from "./protocol.ts";
import { compileSlice, localName, renderSlice, type Transpile } from "./render-slice.ts";
import { Slices } from "./slices.ts";
import { UnitImports } from "./unit-imports.ts";

/** What the slicing of one definition works with. */
export interface SliceContext {
  readonly project: Project;
  /** The definition's own package, whose files are sliced though it is installed. */
  readonly packageDirectory: string | undefined;
  /** Gains the project files that the unit's behaviour rests on. */
  readonly dependencies: Set<string>;
  /** Gains a warning for each piece of set-up that cannot run. */
  readonly warnings: Problem[];
  /** Gives the replacements for the literals and macros in some spans of a file. */
  readonly convert: (module: Module, spans: readonly Span[]) => Promise<readonly Replacement[]>;
  readonly transpile: Transpile;
  /** The files of the program around the definition, which may hold set-up that it does not import. */
  readonly programFiles: readonly string[];
  /** The code is for the audit, which runs as little as it can. */
  readonly forAudit: boolean;
  /** The files with literals behind imports that may never be loaded. Each costs a compile. */
  readonly lazyFiles: Set<string>;
}

const ROOT_EXPORT = "~root";
const MAX_LAZY_FILES = 30;
const json = JSON.stringify;

/** Cuts out of the project just the declarations that one definition depends on, and the set-up that they rest on. */
export class Slicer {
  readonly #context: SliceContext;
  readonly #project: Project;
  readonly #imports: UnitImports;
  readonly #setup: SetupFinder;
  readonly #slices: Slices;
  readonly #audit: AuditScope = {};

  constructor(context: SliceContext) {
    const { project, packageDirectory, dependencies } = (this.#context = context);
    this.#project = project;
    this.#imports = new UnitImports(project, packageDirectory, dependencies);
    this.#slices = new Slices(project, this.#imports, dependencies);
    const moduleOf = (file: string): Module | undefined =>
      this.#slices.byFile.get(file)?.module ?? project.modules.tryGet(file);
    const has = (name: string): boolean => hasGlobal(project.environment, name);
    this.#setup = new SetupFinder(project, this.#imports.isSliced, has, moduleOf);
  }

  /** Throws a `ProblemError` for an import that does not resolve or a file that does not parse. */
  async slice(code: DefinitionCode): Promise<Code & { readonly exportName: string }> {
    if (code.is === "opaque") {
      this.#imports.loadWhole(code.file);
      return { ...(await this.#finish(code.file)), exportName: code.name };
    }
    const { module, binding } = code;
    if (isOwnFile(module.file))
      return {
        ...(await this.#finish(module.file)),
        exportName: this.#project.graph.exportedAs(module.file, binding.name)!,
      };
    const root = this.#slices.open(module);
    const into = defineCallsOf(this.#project.linker, module).find(({ name }) => name === binding.name)?.into;
    this.#slices.hole = into && { ...into.property, file: module.file };
    this.#slices.want(root, binding.name);
    root.links.add(`export { ${localName(binding.name)} as ${json(ROOT_EXPORT)} };`);
    return { ...(await this.#finish(module.file)), exportName: ROOT_EXPORT };
  }

  /** The same for an expression that stands at the end of a module. */
  async sliceExpression(module: Module, { code, uses }: Expression): Promise<Code & { readonly exportName: string }> {
    const root = this.#slices.open(module);
    for (const [name, member] of uses.map((use) => use.split("."))) this.#slices.use(root, name, member);
    Object.assign(this.#audit, {
      file: module.file,
      shallow: root.statements.size === 0 && this.#slices.byFile.size === 1,
    });
    root.links.add(`const $root = ${code}; export { $root as ${json(ROOT_EXPORT)} };`);
    return { ...(await this.#finish(module.file)), exportName: ROOT_EXPORT };
  }

  async #finish(entry: string): Promise<Code> {
    const { convert, transpile, dependencies, warnings } = this.#context;
    // A converted literal may call another type's `into`, which brings more declarations, and so more literals.
    for (let next; this.#addSetup(), (next = [...this.#slices.byFile.values()].find((each) => each.unconverted[0]));) {
      for (const replacement of await convert(next.module, next.unconverted.splice(0))) {
        next.replacements.push(replacement);
        for (const intoRef of replacement.intos) {
          if (intoRef.via === "split") this.#slices.wantSplit(intoRef.file, intoRef.name);
          else
            for (const part of intoRef.via === "copy" ? intoRef.parts : [intoRef.from])
              this.#slices.wantPart(next, part);
        }
      }
    }
    for (const file of this.#setup.importers.keys()) dependencies.add(file);
    if (this.#slices.byFile.size > 0) this.#setup.warnOfOthers(this.#soFar(), this.#context.programFiles);
    warnings.push(...this.#setup.skipped.values());
    if (this.#context.forAudit)
      for (const slice of this.#slices.byFile.values()) warnings.push(...this.#setup.doubts(slice));
    for (const { file } of warnings) dependencies.add(file!);
    for (const [key, file] of this.#slices.lazy) this.#slices.dynamic.set(key, await this.#sliceApart(file));
    const modules = new Map<string, SlicedModule>();
    for (const [file, slice] of this.#slices.byFile) {
      const imports = importsThatRun(this.#project, file)
        .flatMap(({ source }) => this.#project.resolver.likely(file, source) ?? [])
        .filter((target) => this.#slices.byFile.has(target) || this.#imports.whole.has(target));
      const source = renderSlice(
        this.#project,
        slice,
        imports,
        this.#slices.hole?.file === file ? this.#slices.hole : undefined,
      );
      modules.set(file, await compileSlice(this.#project, slice, source, transpile));
      // How a class compiles rests on the config.
      if (source.includes("class"))
        for (const each of this.#project.tsconfigs.around(file).consulted) dependencies.add(each);
    }
    const { alternatives, whole } = this.#imports;
    return { entry, modules, alternatives, whole, dynamic: this.#slices.dynamic, forEffect: this.#slices.forEffect };
  }

  #addSetup(): void {
    for (let before = -1, size; before !== (size = this.#size()); before = size)
      for (const setup of this.#setup.find(this.#soFar())) this.#wantSetup(setup);
  }

  #soFar(): SlicedSoFar {
    const slices = this.#slices.byFile;
    const names = [...slices].flatMap(([file, slice]) => [...slice.names].map((name) => stateOfName(file, name)));
    return {
      files: [...slices].filter(([, slice]) => slice.names.size + slice.statements.size > 0).map(([file]) => file),
      forEffect: this.#slices.forEffect,
      state: new Set([...names, ...this.#imports.state]),
      has: (statement) => [...slices.values()].some(({ statements }) => statements.has(statement)),
      audit: this.#context.forAudit ? this.#audit : undefined,
      mentions: (name) =>
        [...slices.values()].some(({ module, statements }) =>
          [...statements].some(({ start, end }) => module.text.slice(start, end).includes(name)),
        ),
    };
  }

  #size(): number {
    return [...this.#slices.byFile.values()].reduce(
      (sum, { statements }) => sum + statements.size,
      this.#imports.whole.size,
    );
  }

  #wantSetup(setup: Setup): void {
    const slice = "module" in setup ? this.#slices.open(setup.module) : this.#slices.sliceOf(setup.file)!;
    // The files on the way to it come too, empty, so that all runs in the program's order.
    for (let file: string | undefined = setup.file; (file = this.#setup.importers.get(file));)
      this.#slices.sliceOf(file);
    if ("module" in setup) return this.#slices.wantStatement(slice, setup.statement);
    const file = this.#imports.resolve(slice.module, setup.source);
    if (!this.#imports.whole.has(file)) this.#slices.forEffect.add(file);
    this.#imports.loadWhole(file);
  }

  /** The code for an import that may never be loaded. It is cut apart, so that nothing of it runs unless it is. */
  async #sliceApart(file: string): Promise<Code | { problem: string }> {
    const { project, lazyFiles } = this.#context;
    this.#imports.dependOn(file);
    const before = lazyFiles.has(`entry ${file}`);
    for (const each of project.graph.closure(file)) if (project.mayConvert(each)) lazyFiles.add(each);
    if (before || [...lazyFiles].filter((each) => !each.startsWith("entry ")).length > MAX_LAZY_FILES)
      return {
        problem: "the build cannot follow this import(). Write it as await import(…), or import the file at the top",
      };
    lazyFiles.add(`entry ${file}`);
    try {
      const slicer = new Slicer({ ...this.#context, warnings: [], programFiles: [] });
      slicer.#slices.wantExport(file, "*");
      return await slicer.#finish(file);
    } catch (error) {
      return { problem: caughtProblem(`slicing ${file}`, error).message };
    }
  }
}
