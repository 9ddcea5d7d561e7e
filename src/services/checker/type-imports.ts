import { type API, ModuleKind, type ModuleResolver, type RawCompilerOptions } from "typescript/sync";
import { isScriptOrJson, isTypeScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { directoryOf, isInstalled, isOwnFile, realPath } from "../../model/paths.ts";
import type { Project } from "../project.ts";
import { modernise, type ParsedOptions } from "./compiler-options.ts";
import type { Programs } from "./programs.ts";

const GLOBAL_DECLARATION = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;

/** The project files that a file's types come from, as TypeScript resolves its imports. */
export class TypeImports {
  readonly #project: Project;
  readonly #programs: Programs;
  readonly #answers = new Map<string, readonly string[]>();
  /** By config. They belong to one process. */
  #resolvers = new WeakMap<API, Map<string, ModuleResolver>>();

  constructor(project: Project, programs: Programs) {
    this.#project = project;
    this.#programs = programs;
    project.onChange((_, moved) => {
      if (!moved) return;
      this.#answers.clear();
      this.#resolvers = new WeakMap();
    });
  }

  /** The files that a file imports in a config's program, less some that the import graph has too. */
  targets(config: string, file: string): string[] {
    const { graph, resolver } = this.#project;
    return graph.scan(file).sources.flatMap((source) =>
      memo(this.#answers, `${config}\0${directoryOf(file)}\0${source}`, () => {
        const options = this.#programs.config(config).parsed.options as ParsedOptions;
        // Each question is a round trip, and a relative path to a TypeScript file has one reading.
        if (source.startsWith(".") && !options.moduleSuffixes && isTypeScript(resolver.likely(file, source) ?? ""))
          return [resolver.by("program", file, source) ?? []].flat().filter(isProjectFile);
        const { api } = this.#programs;
        const own = memo(
          memo(this.#resolvers, api, () => new Map<string, ModuleResolver>()),
          config,
          () => api.createModuleResolver(modernise(config, options) as RawCompilerOptions),
        );
        return ([ModuleKind.ESNext, ModuleKind.CommonJS] as const)
          .flatMap((mode) => own.resolveModuleName(source, directoryOf(file), mode).resolvedModule ?? [])
          .map(({ resolvedFileName }) => realPath(resolvedFileName))
          .filter(isProjectFile);
      }),
    );
  }

  /** Whether a project file may declare types that other files see without an import. */
  isAmbient(file: string): boolean {
    const { files, graph } = this.#project;
    return isProjectFile(file) && (GLOBAL_DECLARATION.test(files.text(file) ?? "") || graph.scan(file).opaque);
  }
}

const isProjectFile = (file: string): boolean => !isInstalled(file) && !isOwnFile(file) && isScriptOrJson(file);
