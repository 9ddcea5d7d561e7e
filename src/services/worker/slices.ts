import { memo } from "../../model/memo.ts";
import type { Import } from "../../model/outcome.ts";
import { caughtProblem, ProblemError } from "../../model/problem.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import { type DynamicImport, dynamicImportsOf } from "../syntax/dynamic-imports.ts";
import type { Module } from "../syntax/module.ts";
import type { ImportedName } from "../syntax/scan-imports.ts";
import { declarationsOf, type Statement } from "../syntax/top-level-statements.ts";
import type { Code } from "./protocol.ts";
import { localName, type Slice } from "./render-slice.ts";
import { typeNamesIn, type UnitImports } from "./unit-imports.ts";

const json = JSON.stringify;

/** The declarations that are wanted of each file. To want one is to want all that it uses, through imports too. */
export class Slices {
  readonly byFile: Map<string, Slice> = new Map();
  /** The files that are imported for their effect alone. */
  readonly forEffect: Set<string> = new Set();
  /** What each `import()` leads to. */
  readonly dynamic: Map<string, string | Code | { problem: string }> = new Map();
  /** The file of each `import()` that may never be loaded. */
  readonly lazy: Map<string, string> = new Map();
  /** The root's own `into`, which runs only in the program. */
  hole: (Span & { readonly file: string }) | undefined;
  readonly #project: Project;
  readonly #imports: UnitImports;
  readonly #dependencies: Set<string>;

  constructor(project: Project, imports: UnitImports, dependencies: Set<string>) {
    this.#project = project;
    this.#imports = imports;
    this.#dependencies = dependencies;
  }

  open(module: Module): Slice {
    this.#dependencies.add(module.file);
    return memo(this.byFile, module.file, () => ({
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
  sliceOf(file: string): Slice | undefined {
    if (this.byFile.has(file)) return this.byFile.get(file);
    if (!this.#imports.isSliced(file)) return void this.#imports.loadWhole(file);
    this.#dependencies.add(file);
    try {
      const module = this.#project.modules.get(file);
      return module.commonjs ? void this.#imports.loadWhole(file) : this.open(module);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw new ProblemError(
        "bad-definition",
        `${this.#project.where(file, error.span?.start ?? 0)}: ${error.message}`,
      );
    }
  }

  want(slice: Slice, name: string): void {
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
    for (const statement of declarationsOf(slice.module, binding)) this.wantStatement(slice, statement);
  }

  wantStatement(slice: Slice, statement: Statement): void {
    if (slice.statements.has(statement)) return;
    slice.statements.add(statement);
    const { module } = slice;
    const { start, end } = statement;
    const hole = this.hole?.file === module.file && contains(statement, this.hole) ? this.hole : undefined;
    const runs = (span: Span): boolean => !hole || !contains(hole, span);
    slice.unconverted.push(
      ...(hole
        ? [
            { start, end: hole.start },
            { start: hole.end, end },
          ]
        : [statement]),
    );
    for (const use of statement.uses) if (runs(use)) this.use(slice, use.name, use.member);
    for (const each of dynamicImportsOf(module))
      if (contains(statement, each) && runs(each)) this.#wantDynamic(slice, each);
    // Decorators may be given the classes that types name.
    if (module.decorators.some((span) => contains(statement, span)))
      for (const name of typeNamesIn(this.#project, module, statement)) this.use(slice, name, undefined);
    // What `require` loads is not sliced, but a change in it still counts.
    if (statement.globals.has("require")) this.#imports.dependOn(module.file);
  }

  /** An import that fails is an error only if the code comes to it. */
  #wantDynamic({ module }: Slice, { sources, names, awaited }: DynamicImport): void {
    for (const source of sources()) {
      const key = `${module.file}\0${source}`;
      try {
        const file = this.#imports.resolve(module, source);
        if (!awaited && this.#imports.isSliced(file)) this.lazy.set(key, file);
        else if (this.sliceOf(file)) {
          if (names.length === 0) this.forEffect.add(file);
          for (const name of names) this.wantExport(file, name);
          this.byFile.get(file)!.names.add("import()");
        }
        this.dynamic.set(key, file);
      } catch (error) {
        this.dynamic.set(key, { problem: caughtProblem(`following import("${source}")`, error).message });
      }
    }
  }

  use(slice: Slice, name: string, member: string | undefined): void {
    this.want(slice, name);
    const { imported } = slice.module.topLevel.get(name)!;
    if (imported?.name === "*") this.wantExport(this.#imports.resolve(slice.module, imported.source), member ?? "*");
  }

  /** Resolves an import and has its file export the name. A namespace's names follow from its uses. */
  #link(slice: Slice, { source, name }: ImportedName): string {
    const file = this.#imports.resolve(slice.module, source);
    if (name === "*") this.sliceOf(file);
    else this.wantExport(file, name);
    return file;
  }

  wantExport(file: string, name: string): void {
    const slice = this.sliceOf(file);
    if (!slice || slice.names.has(`export ${name}`)) return;
    slice.names.add(`export ${name}`);
    if (name === "*") return void this.#project.graph.exportNames(file).forEach((each) => this.wantExport(file, each));
    const exported = this.#project.graph.exported(file, name);
    if (typeof exported === "object") {
      const target = this.#link(slice, exported);
      if (exported.name === "*") this.wantExport(target, "*");
      const what = exported.name === "*" ? `* as ${json(name)}` : `{ ${json(exported.name)} as ${json(name)} }`;
      slice.links.add(`export ${what} from ${json(target)};`);
    } else if (exported !== undefined && slice.module.topLevel.has(exported)) {
      this.use(slice, exported, undefined);
      slice.links.add(`export { ${localName(exported)} as ${json(name)} };`);
    }
  }

  wantSplit(file: string, split: string): void {
    const slice = this.open(this.#project.modules.get(file));
    if (slice.splits.has(split)) return;
    slice.splits.add(split);
    const { name, into } = defineCallsOf(this.#project.linker, slice.module).find((each) => each.split === split)!;
    if (!into) return this.want(slice, name);
    const isCovered = [...slice.statements].some((statement) => contains(statement, into));
    if (!isCovered || this.hole?.start === into.property.start) slice.unconverted.push(into);
    for (const use of into.free) if (!use.global) this.use(slice, use.name, undefined);
  }

  wantPart(slice: Slice, part: string | Import | { global: string }): void {
    if (typeof part === "string" || "global" in part) return;
    if (part.local && part.file === slice.module.file) this.want(slice, part.local);
    else this.wantExport(part.file, part.name);
  }
}
