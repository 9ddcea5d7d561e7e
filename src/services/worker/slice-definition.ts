import { isBuiltin } from "node:module";
import { isPlainJavaScript, isScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Import, Replacement } from "../../model/outcome.ts";
import { isInstalled, isOwnFile, relativePath } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import { loadOxcTransform } from "../syntax/load-oxc-transform.ts";
import type { Module } from "../syntax/module.ts";
import { dialectOf } from "../syntax/parse.ts";
import { Rewriter } from "../syntax/rewriter.ts";
import type { ImportedName } from "../syntax/scan-imports.ts";
import { DEFAULT_NAME, type Statement, statementsOf } from "../syntax/top-level-statements.ts";
import type { DefinitionCode } from "./locate-definition.ts";
import type { Unit } from "./protocol.ts";

/** Gives the replacements for the literals and macros in some spans of a file. */
export type ConvertSpans = (module: Module, spans: readonly Span[]) => Promise<readonly Replacement[]>;

interface Slice {
  readonly module: Module;
  readonly names: Set<string>;
  readonly statements: Set<Statement>;
  /** Its import and export statements. */
  readonly links: Set<string>;
  /** The defineCalls whose `into` function is wanted. */
  readonly splits: Set<string>;
  readonly replacements: Replacement[];
  unconverted: Span[];
}

const ROOT_EXPORT = "~root";
const json = JSON.stringify;

/** Cuts out of the project just the declarations that one definition depends on. */
export class Slicer {
  /** Gains the project files that the unit's behaviour rests on. */
  readonly #dependencies: Set<string>;
  readonly #project: Project;
  readonly #slices = new Map<string, Slice>();
  readonly #packageDirectory: string | undefined;
  /** The root's own `into`, which runs only in the program. */
  #hole: (Span & { readonly file: string }) | undefined;

  /** Installed files are loaded whole, except in `packageDirectory`, the definition's own package. */
  constructor(project: Project, packageDirectory: string | undefined, dependencies: Set<string>) {
    this.#dependencies = dependencies;
    this.#project = project;
    this.#packageDirectory = packageDirectory;
  }

  /** Throws a `ProblemError` for an import that does not resolve or a file that does not parse. */
  async slice(code: DefinitionCode, convert: ConvertSpans): Promise<Pick<Unit, "modules" | "entry" | "exportName">> {
    if (code.is === "opaque") return { modules: new Map(), entry: this.#whole(code.file), exportName: code.name };
    const { module, binding } = code;
    if (isOwnFile(module.file))
      return {
        modules: new Map(),
        entry: module.file,
        exportName: this.#project.graph.exportedAs(module.file, binding.name)!,
      };
    const root = this.#open(module);
    const into = defineCallsOf(this.#project.linker, module).find(({ name }) => name === binding.name)?.into;
    this.#hole = into && { ...into.property, file: module.file };
    this.#want(root, binding.name);
    root.links.add(`export { ${localName(binding.name)} as ${json(ROOT_EXPORT)} };`);

    // A converted literal may call another type's `into`, which brings more declarations, and so more literals.
    for (let next; (next = [...this.#slices.values()].find(({ unconverted }) => unconverted.length > 0));) {
      const spans = next.unconverted;
      next.unconverted = [];
      for (const replacement of await convert(next.module, spans)) {
        next.replacements.push(replacement);
        for (const intoRef of replacement.intos) {
          if (intoRef.via === "split") this.#wantSplit(intoRef.file, intoRef.name);
          else for (const part of intoRef.via === "copy" ? intoRef.parts : [intoRef.from]) this.#wantPart(next, part);
        }
      }
    }
    const modules = new Map([...this.#slices].map(([file, slice]) => [file, this.#render(slice)]));
    return { modules, entry: module.file, exportName: ROOT_EXPORT };
  }

  #open(module: Module): Slice {
    this.#dependencies.add(module.file);
    return memo(this.#slices, module.file, () => ({
      module,
      names: new Set(),
      statements: new Set(),
      links: new Set(),
      splits: new Set(),
      replacements: [],
      unconverted: [],
    }));
  }

  /** Undefined for a file that is loaded whole. */
  #sliceOf(file: string): Slice | undefined {
    if (this.#slices.has(file)) return this.#slices.get(file);
    const ownPackage =
      this.#packageDirectory !== undefined &&
      file.startsWith(`${this.#packageDirectory}/`) &&
      !isInstalled(file.slice(this.#packageDirectory.length));
    if (!isScript(file) || isBuiltin(file) || isOwnFile(file) || (isInstalled(file) && !ownPackage))
      return void this.#whole(file);
    this.#dependencies.add(file);
    try {
      const module = this.#project.modules.get(file);
      return module.commonjs ? void this.#whole(file) : this.#open(module);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw new ProblemError(
        "bad-definition",
        `${this.#project.where(file, error.span?.start ?? 0)}: ${error.message}`,
      );
    }
  }

  #whole(file: string): string {
    if (isBuiltin(file) || isInstalled(file) || isOwnFile(file)) return file;
    for (const dependency of this.#project.graph.closure(file.replace(/\?raw$/, ""))) {
      this.#project.files.text(dependency);
      this.#dependencies.add(dependency);
    }
    return file;
  }

  #want(slice: Slice, name: string): void {
    if (slice.names.has(name)) return;
    slice.names.add(name);
    const { module } = slice;
    const { imported, kind } = module.topLevel.get(name)!;
    if (imported) {
      const file = json(this.#link(slice, imported));
      const required = kind !== "import" && imported.name === "*";
      if (required) slice.links.add(`import * as $${name} from ${file}; const ${name} = $${name}.default ?? $${name};`);
      else
        slice.links.add(
          `import ${imported.name === "*" ? `* as ${name}` : `{ ${json(imported.name)} as ${name} }`} from ${file};`,
        );
    }
    for (const statement of statementsOf(module).get(name) ?? []) {
      if (slice.statements.has(statement)) continue;
      slice.statements.add(statement);
      const hole = this.#hole?.file === module.file && contains(statement, this.#hole) ? this.#hole : undefined;
      slice.unconverted.push(
        ...(hole
          ? [
              { start: statement.start, end: hole.start },
              { start: hole.end, end: statement.end },
            ]
          : [statement]),
      );
      for (const use of statement.uses) if (!hole || !contains(hole, use)) this.#use(slice, use.name, use.member);
      // What a dynamic import loads is not sliced, but a change in it still counts.
      if (/\b(?:import|require)\s*\(/.test(module.text.slice(statement.start, statement.end))) this.#whole(module.file);
    }
  }

  #use(slice: Slice, name: string, member: string | undefined): void {
    this.#want(slice, name);
    const binding = slice.module.topLevel.get(name)!;
    if (binding.imported?.name === "*") this.#wantExport(this.#resolve(slice, binding.imported.source), member ?? "*");
  }

  /** Resolves an import and has its file export the name. A namespace's names follow from its uses. */
  #link(slice: Slice, { source, name }: ImportedName): string {
    const file = this.#resolve(slice, source);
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
      slice.links.add(
        `export ${exported.name === "*" ? `* as ${json(name)}` : `{ ${json(exported.name)} as ${json(name)} }`} from ${json(target)};`,
      );
    } else if (exported !== undefined && slice.module.topLevel.has(exported)) {
      this.#use(slice, exported, undefined);
      slice.links.add(`export { ${localName(exported)} as ${json(name)} };`);
    }
  }

  #wantSplit(file: string, split: string): void {
    const slice = this.#open(this.#project.modules.get(file));
    if (slice.splits.has(split)) return;
    slice.splits.add(split);
    const { name, into } = defineCallsOf(this.#project.linker, slice.module).find(
      (defineCall) => defineCall.split === split,
    )!;
    if (!into) return this.#want(slice, name);
    if (
      ![...slice.statements].some((statement) => contains(statement, into)) ||
      this.#hole?.start === into.property.start
    )
      slice.unconverted.push(into);
    for (const use of into.free) if (!use.global) this.#use(slice, use.name, undefined);
  }

  #wantPart(slice: Slice, part: string | Import | { global: string }): void {
    if (typeof part === "string" || "global" in part) return;
    if (part.local && part.file === slice.module.file) this.#want(slice, part.local);
    else this.#wantExport(part.file, part.name);
  }

  #resolve({ module }: Slice, source: string): string {
    if (isBuiltin(source)) return source;
    const raw = source.endsWith("?raw") ? "?raw" : "";
    const file = this.#project.resolver.resolve(module.file, source.slice(0, source.length - raw.length));
    if (file) return file + raw;
    throw new ProblemError(
      "bad-definition",
      `${this.#project.where(module.file, module.text.indexOf(source))}: cannot resolve "${source}"`,
    );
  }

  #render({ module, statements, links, splits, replacements }: Slice): string {
    const decorator = module.decorators.find((span) => [...statements].some((statement) => contains(statement, span)));
    if (decorator) {
      const message =
        "the build cannot run code with a decorator. Keep this class out of the handlers, and build it in into";
      throw new ProblemError("bad-definition", `${this.#project.where(module.file, decorator.start)}: ${message}`);
    }
    const rewriter = new Rewriter(module, ({ file }) => file, false);
    for (const replacement of new Map(replacements.map((each) => [each.start, each])).values())
      rewriter.replace(replacement);
    const defineCalls = defineCallsOf(this.#project.linker, module).filter(({ split }) => splits.has(split!));
    const hole = this.#hole?.file === module.file ? this.#hole : undefined;
    const body = [...statements]
      .sort((a, b) => a.start - b.start)
      .map((statement) => {
        if (!hole || !contains(statement, hole)) return `${statement.prefix}${rewriter.slice(statement)};`;
        const [before, after] = [
          rewriter.slice({ start: statement.start, end: hole.start }),
          rewriter.slice({ start: hole.end, end: statement.end }),
        ];
        return `${statement.prefix}${before}into() {}${after};`;
      });
    const commonNames = { require: "require", __filename: "filename", __dirname: "dirname" };
    const provided = Object.entries(commonNames).filter(([name]) =>
      [...statements].some(({ globals }) => globals.has(name)),
    );
    const functions = defineCalls.map(
      (defineCall) => `export ${rewriter.splitFunction(defineCall, localName(defineCall.name))}`,
    );
    const code = [
      ...links,
      ...provided.map(([name, meta]) => `const ${name} = import.meta.${meta};`),
      ...rewriter.imports,
      ...body,
      ...functions,
      ...rewriter.helpers,
    ];
    return this.#compile(module.file, code.join("\n"));
  }

  #compile(file: string, code: string): string {
    if (isPlainJavaScript(file) && !code.includes("/>") && !code.includes("</")) return code;
    const lang = dialectOf(file);
    // JSX in a method that the build never calls must not need a runtime to load.
    const result = loadOxcTransform().transformSync(file, code, {
      lang,
      sourceType: "module",
      jsx: { runtime: "classic" },
      typescript: { onlyRemoveTypeImports: true },
    });
    const error = result.errors.find(({ severity }) => severity === "Error");
    if (error && !result.code)
      throw new ProblemError("bad-definition", `${relativePath(this.#project.root, file)}: ${error.message}`);
    return result.code;
  }
}

const localName = (name: string): string => (name === "default" ? DEFAULT_NAME : name);
