import { isScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import type { FileStore } from "../files/file-store.ts";
import type { ImportResolver } from "../files/import-resolver.ts";
import type { ImportGraph } from "./import-graph.ts";
import type { ImportedName } from "./scan-imports.ts";

const OWN_NAMES = /^(?:lit|defineLiteral|\*)$/;

/**
 * Tells which imports may be `lit`, a macro or a way to define one, from the import graph alone. It errs towards yes,
 * and spares every other file a syntax tree.
 */
export class BuildTimeImports {
  readonly #files: FileStore;
  readonly #resolver: ImportResolver;
  readonly #graph: ImportGraph;
  readonly #answers = new Map<string, boolean>();

  constructor(files: FileStore, resolver: ImportResolver, graph: ImportGraph) {
    this.#files = files;
    this.#resolver = resolver;
    this.#graph = graph;
  }

  invalidate(): void {
    this.#answers.clear();
  }

  /** Whether an import may be one of those, by whatever route. */
  mayBe(importer: string, { source, name }: ImportedName): boolean {
    if (source === "unplugin-literals") return OWN_NAMES.test(name);
    if (source.startsWith("unplugin-literals/")) return source === "unplugin-literals/macros";
    const file = this.#resolver.resolve(importer, source);
    return !!file && memo(this.#answers, `${name} ${file}`, () => this.#mayExport(file, name, new Set()));
  }

  /** Whether a file may make a macro: with `defineMacro`, under whatever name, or with an imported factory. */
  mayMakeMacros(file: string, text: string, imports: readonly ImportedName[]): boolean {
    return (
      text.includes("defineMacro") || this.#originsOf(file, imports).some((each) => this.#reachesDefineMacro(each))
    );
  }

  /** A factory may call one from another file, so this follows imports to the end. */
  #reachesDefineMacro(start: string): boolean {
    return memo(this.#answers, `reaches ${start}`, () => {
      const files = new Set([start]);
      for (const file of files) {
        const known = this.#answers.get(`reaches ${file}`);
        if (known || this.#namesDefineMacro(file)) return true;
        if (known === undefined)
          for (const origin of this.#originsOf(file, this.#graph.scan(file).imports)) files.add(origin);
      }
      for (const file of files) this.#answers.set(`reaches ${file}`, false);
      return false;
    });
  }

  /** The files that declare what a file imports. None in a package that does not use this one. */
  #originsOf(file: string, imports: readonly ImportedName[]): string[] {
    if (isOwnFile(file) || (isInstalled(file) && !this.#usesUs(file))) return [];
    const graph = this.#graph;
    return imports.flatMap((imported) => {
      const origin = imported.source.startsWith("unplugin-literals") ? undefined : graph.follow(file, imported);
      if (!origin || !isScript(origin.file)) return [];
      const names = origin.is === "namespace" && !isInstalled(origin.file) ? graph.exportNames(origin.file) : [];
      return [origin.file, ...names.flatMap((name) => graph.originOf(origin.file, name)?.file ?? [])].filter(isScript);
    });
  }

  /** Whether an installed file's package names this one in its manifest, or in a file that it imports directly. */
  #usesUs(file: string): boolean {
    const names = (each: string): boolean => !!this.#files.text(each)?.includes("unplugin-literals");
    const root = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (memo(this.#answers, `uses ${root}`, () => names(`${root}/package.json`))) return true;
    const own = this.#graph.scan(file).imports.filter(({ source }) => source.startsWith("."));
    return own.some(({ source }) => {
      const target = this.#resolver.resolve(file, source);
      return !!target && isScript(target) && this.#namesDefineMacro(target);
    });
  }

  #namesDefineMacro(file: string): boolean {
    return memo(this.#answers, file, () => isScript(file) && !!this.#files.text(file)?.includes("defineMacro"));
  }

  #mayExport(from: string, name: string, namespaces: Set<string>): boolean {
    const origin = this.#graph.originOf(from, name);
    if (!origin || !isScript(origin.file)) return false;
    const { file } = origin;
    if (this.#namesDefineMacro(file)) return true;
    if (origin.is === "namespace") {
      if (namespaces.has(file)) return false;
      namespaces.add(file);
      return this.#graph.exportNames(file).some((each) => this.#mayExport(file, each, namespaces));
    }
    if (isOwnFile(file)) return OWN_NAMES.test(origin.name.replace(/\$\d+$/, ""));
    return this.#reachesDefineMacro(file);
  }
}
