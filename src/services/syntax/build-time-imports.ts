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
    if (text.includes("defineMacro")) return true;
    return (
      !isInstalled(file) &&
      imports.some((imported) => {
        const { source } = imported;
        const origin = source.startsWith("unplugin-literals") ? undefined : this.#graph.follow(file, imported);
        return !!origin && this.#namesDefineMacro(origin.file);
      })
    );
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
    return memo(this.#answers, `makes ${file}`, () => this.mayMakeMacros(file, "", this.#graph.scan(file).imports));
  }
}
