import { isBuiltin } from "node:module";
import { extensionOf, isAsset, isScript } from "../../model/file-types.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { stateOfFile } from "../syntax/effects.ts";
import type { Module } from "../syntax/module.ts";

/** Says where the imports of a definition's code lead, and keeps track of the files that are loaded whole. */
export class UnitImports {
  /** By file, those to try in its place, in order. */
  readonly alternatives: Map<string, readonly string[]> = new Map();
  /** The packages and the other files that are loaded whole, as state. */
  readonly state: Set<string> = new Set();
  readonly whole: Set<string> = new Set();
  readonly #project: Project;
  readonly #packageDirectory: string | undefined;
  readonly #dependencies: Set<string>;

  /** Installed files are loaded whole, except in `packageDirectory`, the definition's own package. */
  constructor(project: Project, packageDirectory: string | undefined, dependencies: Set<string>) {
    this.#project = project;
    this.#packageDirectory = packageDirectory;
    this.#dependencies = dependencies;
  }

  /** Whether only the needed parts of a file run, provided that it is an ES module. */
  readonly isSliced = (file: string): boolean => {
    const directory = this.#packageDirectory;
    const ownPackage = !!directory && file.startsWith(`${directory}/`) && !isInstalled(file.slice(directory.length));
    return isScript(file) && !isBuiltin(file) && !isOwnFile(file) && (!isInstalled(file) || ownPackage);
  };

  /** Notes that a file is loaded whole. */
  loadWhole(file: string): void {
    this.whole.add(file);
    if (isBuiltin(file) || isOwnFile(file)) return;
    this.state.add(stateOfFile(file));
    if (!isInstalled(file)) this.dependOn(file.replace(/\?.*/, ""));
  }

  /** Notes that a change in a file, or in what it imports, outdates the definition. */
  dependOn(file: string): void {
    for (const dependency of this.#project.graph.closure(file)) {
      this.#project.files.text(dependency);
      this.#dependencies.add(dependency);
    }
  }

  /** A file, with `?raw` for its text or `?url` for its path, or one of Node's modules. Throws a `ProblemError` if there is none. */
  resolve(module: Module, source: string): string {
    const { resolver, environment } = this.#project;
    const [, specifier, query = ""] = /^([^?]*)(\?.*)?$/.exec(source)!;
    const refuse = (message: string): ProblemError =>
      new ProblemError(
        "bad-definition",
        `${this.#project.where(module.file, module.text.indexOf(source))}: ${message}`,
      );
    const file = resolver.resolve(module.file, specifier);
    if (!file && isBuiltin(source)) return source;
    if (!file) throw refuse(`cannot resolve "${source}" to a file`);
    if (/^\?url(?:&|$)|^\?no-inline$/.test(query)) return `${file}?url`;
    if (query && query !== "?raw") throw refuse(`the build cannot run code that imports with ${query}`);
    if (query || isImportedAsText(module, source) || environment.textExtensions?.includes(extensionOf(file)))
      return `${file}?raw`;
    if (isAsset(file)) return `${file}?url`;
    if (isInstalled(file) && !this.isSliced(file)) this.#noteNodesEntry(module.file, specifier, file);
    return file;
  }

  #noteNodesEntry(importer: string, specifier: string, file: string): void {
    const { resolver } = this.#project;
    const forNode = resolver.by("node", importer, specifier);
    if (!forNode || forNode === file || stateOfFile(forNode) !== stateOfFile(file)) return;
    // A package's ES module is its CommonJS in another form, and only the latter is the one that its plugins get.
    // An entry for browsers is the program's own, but may need one.
    const isSameCode = resolver.by("modules", importer, specifier) === file;
    this.alternatives.set(file, isSameCode ? [forNode, file] : [file, forNode]);
  }
}

/** The top-level values that a class names as types, where `emitDecoratorMetadata` turns those into values. */
export function typeNamesIn({ tsconfigs, linker }: Project, module: Module, { start, end }: Span): string[] {
  if (!tsconfigs.around(module.file).configs.some(({ settings }) => settings.emitDecoratorMetadata?.value)) return [];
  const names = [...module.text.slice(start, end).matchAll(/:\s*([\w$]+)/g)].map(([, name]) => name);
  return names.filter((name) => {
    const binding = module.topLevel.get(name);
    return binding && linker.follow(module, binding);
  });
}

function isImportedAsText({ program }: Module, source: string): boolean {
  return program.body.some(
    (node) =>
      node.type === "ImportDeclaration" &&
      node.source.value === source &&
      node.attributes.some(({ value }) => value.value === "text"),
  );
}
