import type { Expression } from "../../model/definition.ts";
import { memo } from "../../model/memo.ts";
import type { Import, Replacement } from "../../model/outcome.ts";
import { isOwnFile } from "../../model/paths.ts";
import { caughtProblem, type Problem, ProblemError } from "../../model/problem.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import { type DynamicImport, dynamicImportsOf } from "../syntax/dynamic-imports.ts";
import { stateOfName } from "../syntax/effects.ts";
import type { Module } from "../syntax/module.ts";
import type { ImportedName } from "../syntax/scan-imports.ts";
import { declarationsOf, type Statement } from "../syntax/top-level-statements.ts";
import { type AuditScope, importsThatRun, type Setup, SetupFinder, type SlicedSoFar } from "./find-setup.ts";
import type { DefinitionCode } from "./locate-definition.ts";
import { hasGlobal } from "./program-constants.ts";
import type { Code, SlicedModule } from "./protocol.ts";
import { compileSlice, localName, renderSlice, type Slice, type Transpile } from "./render-slice.ts";
import { typeNamesIn, UnitImports } from "./unit-imports.ts";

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
  readonly #slices = new Map<string, Slice>();
  readonly #forEffect = new Set<string>();
  readonly #dynamic = new Map<string, string | Code | { problem: string }>();
  readonly #lazy = new Map<string, string>();
  /** The root's own `into`, which runs only in the program. */
  #hole: (Span & { readonly file: string }) | undefined;
  readonly #audit: AuditScope = {};

  constructor(context: SliceContext) {
    const { project, packageDirectory, dependencies } = (this.#context = context);
    this.#project = project;
    this.#imports = new UnitImports(project, packageDirectory, dependencies);
    const moduleOf = (file: string): Module | undefined =>
      this.#slices.get(file)?.module ?? project.modules.tryGet(file);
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
    const root = this.#open(module);
    const into = defineCallsOf(this.#project.linker, module).find(({ name }) => name === binding.name)?.into;
    this.#hole = into && { ...into.property, file: module.file };
    this.#want(root, binding.name);
    root.links.add(`export { ${localName(binding.name)} as ${json(ROOT_EXPORT)} };`);
    return { ...(await this.#finish(module.file)), exportName: ROOT_EXPORT };
  }

  /** The same for an expression that stands at the end of a module. */
  async sliceExpression(module: Module, { code, uses }: Expression): Promise<Code & { readonly exportName: string }> {
    const root = this.#open(module);
    for (const [name, member] of uses.map((use) => use.split("."))) this.#use(root, name, member);
    Object.assign(this.#audit, { file: module.file, shallow: root.statements.size === 0 && this.#slices.size === 1 });
    root.links.add(`const $root = ${code}; export { $root as ${json(ROOT_EXPORT)} };`);
    return { ...(await this.#finish(module.file)), exportName: ROOT_EXPORT };
  }

  async #finish(entry: string): Promise<Code> {
    const { convert, transpile, dependencies, warnings } = this.#context;
    // A converted literal may call another type's `into`, which brings more declarations, and so more literals.
    for (let next; this.#addSetup(), (next = [...this.#slices.values()].find((each) => each.unconverted[0]));) {
      for (const replacement of await convert(next.module, next.unconverted.splice(0))) {
        next.replacements.push(replacement);
        for (const intoRef of replacement.intos) {
          if (intoRef.via === "split") this.#wantSplit(intoRef.file, intoRef.name);
          else for (const part of intoRef.via === "copy" ? intoRef.parts : [intoRef.from]) this.#wantPart(next, part);
        }
      }
    }
    for (const file of this.#setup.importers.keys()) dependencies.add(file);
    if (this.#slices.size > 0) this.#setup.warnOfOthers(this.#soFar(), this.#context.programFiles);
    warnings.push(...this.#setup.skipped.values());
    if (this.#context.forAudit) for (const slice of this.#slices.values()) warnings.push(...this.#setup.doubts(slice));
    for (const { file } of warnings) dependencies.add(file!);
    for (const [key, file] of this.#lazy) this.#dynamic.set(key, await this.#sliceApart(file));
    const modules = new Map<string, SlicedModule>();
    for (const [file, slice] of this.#slices) {
      const imports = importsThatRun(this.#project, file)
        .flatMap(({ source }) => this.#project.resolver.likely(file, source) ?? [])
        .filter((target) => this.#slices.has(target) || this.#imports.whole.has(target));
      const source = renderSlice(this.#project, slice, imports, this.#hole?.file === file ? this.#hole : undefined);
      modules.set(file, await compileSlice(this.#project, slice, source, transpile));
      // How a class compiles rests on the config.
      if (source.includes("class"))
        for (const each of this.#project.tsconfigs.around(file).consulted) dependencies.add(each);
    }
    const { alternatives, whole } = this.#imports;
    return { entry, modules, alternatives, whole, dynamic: this.#dynamic, forEffect: this.#forEffect };
  }

  #addSetup(): void {
    for (let before = -1, size; before !== (size = this.#size()); before = size)
      for (const setup of this.#setup.find(this.#soFar())) this.#wantSetup(setup);
  }

  #soFar(): SlicedSoFar {
    const slices = this.#slices;
    const names = [...slices].flatMap(([file, slice]) => [...slice.names].map((name) => stateOfName(file, name)));
    const taken = new Set([...slices.values()].flatMap(({ statements }) => [...statements]));
    return {
      files: [...slices].filter(([, slice]) => slice.names.size + slice.statements.size > 0).map(([file]) => file),
      forEffect: this.#forEffect,
      state: new Set([...names, ...this.#imports.state]),
      has: (statement) => taken.has(statement),
      audit: this.#context.forAudit ? this.#audit : undefined,
      mentions: (name) =>
        [...slices.values()].some(({ module, statements }) =>
          [...statements].some(({ start, end }) => module.text.slice(start, end).includes(name)),
        ),
    };
  }

  #size(): number {
    return [...this.#slices.values()].reduce((sum, { statements }) => sum + statements.size, this.#imports.whole.size);
  }

  #wantSetup(setup: Setup): void {
    const slice = "module" in setup ? this.#open(setup.module) : this.#sliceOf(setup.file)!;
    // The files on the way to it come too, empty, so that all runs in the program's order.
    for (let file: string | undefined = setup.file; (file = this.#setup.importers.get(file));) this.#sliceOf(file);
    if ("module" in setup) return this.#wantStatement(slice, setup.statement);
    const file = this.#imports.resolve(slice.module, setup.source);
    if (!this.#imports.whole.has(file)) this.#forEffect.add(file);
    this.#imports.loadWhole(file);
  }

  #open(module: Module): Slice {
    this.#context.dependencies.add(module.file);
    return memo(this.#slices, module.file, () => ({
      module,
      names: new Set(),
      statements: new Set(),
      links: new Set(),
      prelude: [],
      splits: new Set(),
      replacements: [],
      unconverted: [],
    }));
  }

  /** Undefined for a file that is loaded whole. */
  #sliceOf(file: string): Slice | undefined {
    if (this.#slices.has(file)) return this.#slices.get(file);
    if (!this.#imports.isSliced(file)) return void this.#imports.loadWhole(file);
    this.#context.dependencies.add(file);
    try {
      const module = this.#project.modules.get(file);
      return module.commonjs ? void this.#imports.loadWhole(file) : this.#open(module);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw new ProblemError(
        "bad-definition",
        `${this.#project.where(file, error.span?.start ?? 0)}: ${error.message}`,
      );
    }
  }

  #want(slice: Slice, name: string): void {
    if (slice.names.has(name)) return;
    slice.names.add(name);
    const binding = slice.module.topLevel.get(name)!;
    const { imported, kind } = binding;
    if (imported) {
      const file = json(this.#link(slice, imported));
      const what = imported.name === "*" ? `* as ${name}` : `{ ${json(imported.name)} as ${name} }`;
      const required = kind !== "import" && imported.name === "*";
      slice.links.add(`import ${required ? `* as $${name}` : what} from ${file};`);
      if (required) slice.prelude.push(`const ${name} = $${name}.default ?? $${name};`);
    }
    for (const statement of declarationsOf(slice.module, binding)) this.#wantStatement(slice, statement);
  }

  #wantStatement(slice: Slice, statement: Statement): void {
    if (slice.statements.has(statement)) return;
    slice.statements.add(statement);
    const { module } = slice;
    const { start, end } = statement;
    const hole = this.#hole?.file === module.file && contains(statement, this.#hole) ? this.#hole : undefined;
    const runs = (span: Span): boolean => !hole || !contains(hole, span);
    slice.unconverted.push(
      ...(hole
        ? [
            { start, end: hole.start },
            { start: hole.end, end },
          ]
        : [statement]),
    );
    for (const use of statement.uses) if (runs(use)) this.#use(slice, use.name, use.member);
    for (const each of dynamicImportsOf(module))
      if (contains(statement, each) && runs(each)) this.#wantDynamic(slice, each);
    // Decorators may be given the classes that types name.
    if (module.decorators.some((span) => contains(statement, span)))
      for (const name of typeNamesIn(this.#project, module, statement)) this.#use(slice, name, undefined);
    // What `require` loads is not sliced, but a change in it still counts.
    if (statement.globals.has("require")) this.#imports.dependOn(module.file);
  }

  /** An import that fails is an error only if the code comes to it. */
  #wantDynamic({ module }: Slice, { sources, names, awaited }: DynamicImport): void {
    for (const source of sources()) {
      const key = `${module.file}\0${source}`;
      try {
        const file = this.#imports.resolve(module, source);
        if (!awaited && this.#imports.isSliced(file)) this.#lazy.set(key, file);
        else if (this.#sliceOf(file)) {
          if (names.length === 0) this.#forEffect.add(file);
          for (const name of names) this.#wantExport(file, name);
          this.#slices.get(file)!.names.add("import()");
        }
        this.#dynamic.set(key, file);
      } catch (error) {
        this.#dynamic.set(key, { problem: caughtProblem(`following import("${source}")`, error).message });
      }
    }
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
      slicer.#wantExport(file, "*");
      return await slicer.#finish(file);
    } catch (error) {
      return { problem: caughtProblem(`slicing ${file}`, error).message };
    }
  }

  #use(slice: Slice, name: string, member: string | undefined): void {
    this.#want(slice, name);
    const { imported } = slice.module.topLevel.get(name)!;
    if (imported?.name === "*") this.#wantExport(this.#imports.resolve(slice.module, imported.source), member ?? "*");
  }

  /** Resolves an import and has its file export the name. A namespace's names follow from its uses. */
  #link(slice: Slice, { source, name }: ImportedName): string {
    const file = this.#imports.resolve(slice.module, source);
    if (name === "*") this.#sliceOf(file);
    else this.#wantExport(file, name);
    return file;
  }

  #wantExport(file: string, name: string): void {
    const slice = this.#sliceOf(file);
    if (!slice || slice.names.has(`export ${name}`)) return;
    slice.names.add(`export ${name}`);
    if (name === "*") return void this.#project.graph.exportNames(file).forEach((each) => this.#wantExport(file, each));
    const exported = this.#project.graph.exported(file, name);
    if (typeof exported === "object") {
      const target = this.#link(slice, exported);
      if (exported.name === "*") this.#wantExport(target, "*");
      const what = exported.name === "*" ? `* as ${json(name)}` : `{ ${json(exported.name)} as ${json(name)} }`;
      slice.links.add(`export ${what} from ${json(target)};`);
    } else if (exported !== undefined && slice.module.topLevel.has(exported)) {
      this.#use(slice, exported, undefined);
      slice.links.add(`export { ${localName(exported)} as ${json(name)} };`);
    }
  }

  #wantSplit(file: string, split: string): void {
    const slice = this.#open(this.#project.modules.get(file));
    if (slice.splits.has(split)) return;
    slice.splits.add(split);
    const { name, into } = defineCallsOf(this.#project.linker, slice.module).find((each) => each.split === split)!;
    if (!into) return this.#want(slice, name);
    const isCovered = [...slice.statements].some((statement) => contains(statement, into));
    if (!isCovered || this.#hole?.start === into.property.start) slice.unconverted.push(into);
    for (const use of into.free) if (!use.global) this.#use(slice, use.name, undefined);
  }

  #wantPart(slice: Slice, part: string | Import | { global: string }): void {
    if (typeof part === "string" || "global" in part) return;
    if (part.local && part.file === slice.module.file) this.#want(slice, part.local);
    else this.#wantExport(part.file, part.name);
  }
}
