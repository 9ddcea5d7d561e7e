import { createRequire, isBuiltin } from "node:module";
import { Refusal } from "../diagnostics.ts";
import { exportsOf } from "../discover/exports.ts";
import { definersOf } from "../discover/definers.ts";
import type { Linker } from "../discover/link.ts";
import type { Module } from "../discover/module.ts";
import { languageOf } from "../discover/parse.ts";
import { DEFAULT_NAME, type Piece, piecesOf } from "../discover/pieces.ts";
import { Rewriter } from "../emit/rewriter.ts";
import type { Taken } from "../filter/outline.ts";
import { contains } from "../matching.ts";
import { memo } from "../memo.ts";
import type { Import, Replacement, Span } from "../model.ts";
import { isComponent, isInstalled, isOwnFile, isScript, relativePath } from "../paths.ts";
import type { Home } from "./locate.ts";
import type { Unit } from "./protocol.ts";

/** Gives the replacements for the literals and macros in some spans of a file. */
export type Convert = (module: Module, spans: readonly Span[]) => Promise<readonly Replacement[]>;

interface Slice {
  readonly module: Module;
  readonly names: Set<string>;
  readonly pieces: Set<Piece>;
  /** Its import and export statements. */
  readonly links: Set<string>;
  /** The definers whose `into` function is wanted. */
  readonly splits: Set<string>;
  readonly replacements: Replacement[];
  unconverted: Span[];
}

const ROOT_EXPORT = "~root";
const json = JSON.stringify;

/** Cuts out of the project just the declarations that one definition depends on. */
export class Slicer {
  /** The project files that the unit's behaviour rests on. */
  readonly dependencies: Set<string> = new Set();
  readonly #linker: Linker;
  readonly #slices = new Map<string, Slice>();
  readonly #packageDirectory: string | undefined;
  /** The root's own `into`, which runs only in the program. */
  #hole: (Span & { readonly file: string }) | undefined;

  /** Installed files are loaded whole, except in `packageDirectory`, the definition's own package. */
  constructor(linker: Linker, packageDirectory: string | undefined) {
    this.#linker = linker;
    this.#packageDirectory = packageDirectory;
  }

  /** Throws a `Refusal` for an import that does not resolve or a file that does not parse. */
  async slice(
    home: Home,
    exportedAs: string | undefined,
    convert: Convert,
  ): Promise<Pick<Unit, "modules" | "entry" | "exportName">> {
    if (home.is === "opaque") return { modules: new Map(), entry: this.#whole(home.file), exportName: home.name };
    const { module, binding } = home;
    if (isOwnFile(module.file)) return { modules: new Map(), entry: module.file, exportName: exportedAs! };
    const root = this.#open(module);
    const into = definersOf(this.#linker, module).find(({ name }) => name === binding.name)?.into;
    this.#hole = into && { ...into.property, file: module.file };
    this.#want(root, binding.name);
    root.links.add(`export { ${localName(binding.name)} as ${json(ROOT_EXPORT)} };`);

    // A converted literal may call another type's `into`, which brings more declarations, and so more literals.
    for (let next; (next = [...this.#slices.values()].find(({ unconverted }) => unconverted.length > 0));) {
      const spans = next.unconverted;
      next.unconverted = [];
      for (const replacement of await convert(next.module, spans)) {
        next.replacements.push(replacement);
        for (const builder of replacement.builders) {
          if (builder.via === "split") this.#wantSplit(builder.file, builder.name);
          else for (const part of builder.via === "copy" ? builder.parts : [builder.from]) this.#wantPart(next, part);
        }
      }
    }
    const modules = new Map([...this.#slices].map(([file, slice]) => [file, this.#render(slice)]));
    return { modules, entry: module.file, exportName: ROOT_EXPORT };
  }

  #open(module: Module): Slice {
    this.dependencies.add(module.file);
    return memo(this.#slices, module.file, () => ({
      module,
      names: new Set(),
      pieces: new Set(),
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
    this.dependencies.add(file);
    try {
      const module = this.#linker.modules.get(file);
      return module.commonjs ? void this.#whole(file) : this.#open(module);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        "bad-definition",
        `${this.#linker.workspace.where(file, error.span?.start ?? 0)}: ${error.message}`,
      );
    }
  }

  #whole(file: string): string {
    if (isBuiltin(file) || isInstalled(file) || isOwnFile(file)) return file;
    for (const dependency of this.#linker.workspace.imports.closure(file.replace(/\?raw$/, ""))) {
      this.#linker.workspace.files.text(dependency);
      this.dependencies.add(dependency);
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
    for (const piece of piecesOf(module).get(name) ?? []) {
      if (slice.pieces.has(piece)) continue;
      slice.pieces.add(piece);
      const hole = this.#hole?.file === module.file && contains(piece, this.#hole) ? this.#hole : undefined;
      slice.unconverted.push(
        ...(hole
          ? [
              { start: piece.start, end: hole.start },
              { start: hole.end, end: piece.end },
            ]
          : [piece]),
      );
      for (const use of piece.uses) if (!hole || !contains(hole, use)) this.#use(slice, use.name, use.member);
      // What a dynamic import loads is not sliced, but a change in it still counts.
      if (/\b(?:import|require)\s*\(/.test(module.text.slice(piece.start, piece.end))) this.#whole(module.file);
    }
  }

  #use(slice: Slice, name: string, member: string | undefined): void {
    this.#want(slice, name);
    const binding = slice.module.topLevel.get(name)!;
    if (binding.imported?.name === "*") this.#wantExport(this.#resolve(slice, binding.imported.source), member ?? "*");
  }

  /** Resolves an import and has its file export the name. A namespace's names follow from its uses. */
  #link(slice: Slice, { source, name }: Taken): string {
    const file = this.#resolve(slice, source);
    if (name === "*") this.#sliceOf(file);
    else this.#wantExport(file, name);
    return file;
  }

  #wantExport(file: string, name: string): void {
    const slice = this.#sliceOf(file);
    if (!slice || slice.names.has(`export ${name}`)) return;
    slice.names.add(`export ${name}`);
    if (name === "*") return void this.#linker.exportNames(file).forEach((each) => this.#wantExport(file, each));
    const { named: exports, stars } = exportsOf(slice.module);
    const { topLevel } = slice.module;
    const star = (): Taken | undefined => {
      const found = stars.map((source) => ({ source, name, target: this.#linker.take(file, { source, name }) }));
      // A file that does not parse is opaque, and following it brings its syntax error to light.
      return found.find(({ target }) => target && target.is !== "opaque") ?? found.find(({ target }) => target);
    };
    const exported = exports.get(name) ?? star();
    if (typeof exported === "object") {
      const target = this.#link(slice, exported);
      if (exported.name === "*") this.#wantExport(target, "*");
      slice.links.add(
        `export ${exported.name === "*" ? `* as ${json(name)}` : `{ ${json(exported.name)} as ${json(name)} }`} from ${json(target)};`,
      );
    } else if (exported !== undefined && topLevel.has(exported)) {
      this.#use(slice, exported, undefined);
      slice.links.add(`export { ${localName(exported)} as ${json(name)} };`);
    }
  }

  #wantSplit(file: string, split: string): void {
    const slice = this.#open(this.#linker.modules.get(file));
    if (slice.splits.has(split)) return;
    slice.splits.add(split);
    const { name, into } = definersOf(this.#linker, slice.module).find((definer) => definer.split === split)!;
    if (!into) return this.#want(slice, name);
    if (![...slice.pieces].some((piece) => contains(piece, into)) || this.#hole?.start === into.property.start)
      slice.unconverted.push(into);
    for (const use of into.free) if (use.binding) this.#use(slice, use.name, undefined);
  }

  #wantPart(slice: Slice, part: string | Import | { global: string }): void {
    if (typeof part === "string" || "global" in part) return;
    if (part.local && part.file === slice.module.file) this.#want(slice, part.local);
    else this.#wantExport(part.file, part.name);
  }

  #resolve({ module }: Slice, source: string): string {
    if (isBuiltin(source)) return source;
    const raw = source.endsWith("?raw") ? "?raw" : "";
    const file = this.#linker.workspace.specifiers.resolve(module.file, source.slice(0, source.length - raw.length));
    if (file) return file + raw;
    throw new Refusal(
      "bad-definition",
      `${this.#linker.workspace.where(module.file, module.text.indexOf(source))}: cannot resolve "${source}"`,
    );
  }

  #render({ module, pieces, links, splits, replacements }: Slice): string {
    const decorator = module.decorators.find((span) => [...pieces].some((piece) => contains(piece, span)));
    if (decorator) {
      const message =
        "the build cannot run code with a decorator. Keep this class out of the handlers, and build it in into";
      throw new Refusal("bad-definition", `${this.#linker.workspace.where(module.file, decorator.start)}: ${message}`);
    }
    const rewriter = new Rewriter(module, ({ file }) => file, false);
    for (const replacement of new Map(replacements.map((each) => [each.start, each])).values())
      rewriter.replace(replacement);
    const definers = definersOf(this.#linker, module).filter(({ split }) => splits.has(split!));
    const hole = this.#hole?.file === module.file ? this.#hole : undefined;
    const body = [...pieces]
      .sort((a, b) => a.start - b.start)
      .map((piece) => {
        if (!hole || !contains(piece, hole)) return `${piece.prefix}${rewriter.slice(piece)};`;
        const [before, after] = [
          rewriter.slice({ start: piece.start, end: hole.start }),
          rewriter.slice({ start: hole.end, end: piece.end }),
        ];
        return `${piece.prefix}${before}into() {}${after};`;
      });
    const commonNames = { require: "require", __filename: "filename", __dirname: "dirname" };
    const provided = Object.entries(commonNames).filter(([name]) =>
      [...pieces].some(({ globals }) => globals.has(name)),
    );
    const functions = definers.map((definer) => `export ${rewriter.splitFunction(definer, localName(definer.name))}`);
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
    if (/\.[cm]?js$/.test(file) && !code.includes("/>") && !code.includes("</")) return code;
    const lang = isComponent(file) ? "ts" : languageOf(file);
    // JSX in a method that the build never calls must not need a runtime to load.
    const result = loadCompiler().transformSync(file, code, {
      lang,
      sourceType: "module",
      jsx: { runtime: "classic" },
      typescript: { onlyRemoveTypeImports: true },
    });
    const error = result.errors.find(({ severity }) => severity === "Error");
    if (error && !result.code)
      throw new Refusal("bad-definition", `${relativePath(this.#linker.workspace.root, file)}: ${error.message}`);
    return result.code;
  }
}

export function loadCompiler(): typeof import("oxc-transform") {
  return createRequire(import.meta.url)("oxc-transform") as typeof import("oxc-transform");
}

const localName = (name: string): string => (name === "default" ? DEFAULT_NAME : name);
