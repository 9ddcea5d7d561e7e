import { log } from "../model/debug.ts";
import type { Environment } from "../model/environment.ts";
import { isDeclarationFile, isScript, isTypeScript } from "../model/file-types.ts";
import { componentOf } from "../model/generated-names.ts";
import { LineTable } from "../model/line-table.ts";
import { isInstalled, isOwnFile, relativePath } from "../model/paths.ts";
import { DIRECTIVE, looksLikeUtf16, looksLikeVideo } from "../model/source.ts";
import { componentLanguageOf, languageOf } from "../support/languages/index.ts";
import { Components } from "./components/index.ts";
import { FileStore } from "./files/file-store.ts";
import { ImportGuesser } from "./files/guess-import.ts";
import { ImportResolver } from "./files/import-resolver.ts";
import { Tsconfigs } from "./files/tsconfigs.ts";
import { BuildTimeImports } from "./syntax/build-time-imports.ts";
import { ImportGraph } from "./syntax/import-graph.ts";
import { Linker } from "./syntax/linker.ts";
import { ModuleCache } from "./syntax/module-cache.ts";

/** Where a project is, and what its host says of it. */
export interface ProjectSettings extends Environment {
  /** A real path. */
  readonly root: string;
  /** The `tsconfig` option, as a real path. */
  readonly tsconfig?: string;
}

/** A project's files, configs and import graph: all that is known without the checker or the worker. */
export class Project {
  readonly root: string;
  readonly tsconfig: string | undefined;
  readonly environment: Environment;
  readonly files: FileStore;
  readonly resolver: ImportResolver;
  readonly tsconfigs: Tsconfigs;
  readonly graph: ImportGraph;
  readonly buildTimeImports: BuildTimeImports;
  readonly modules: ModuleCache;
  readonly linker: Linker;
  readonly components: Components = new Components(this);
  readonly #listeners: ((file: string, moved: boolean) => void)[] = [];
  readonly #relinkListeners: (() => void)[] = [];

  constructor(settings: ProjectSettings) {
    const { root, tsconfig } = settings;
    this.environment = settings;
    this.root = root;
    this.tsconfig = tsconfig;
    this.files = new FileStore(
      (file, moved) => this.#invalidate(file, moved || file.endsWith(".json")),
      (file) => this.components.script(file)?.text,
    );
    this.tsconfigs = new Tsconfigs(this.files, root, tsconfig);
    const guesser = new ImportGuesser(settings, this.tsconfigs);
    this.resolver = new ImportResolver(guesser, settings.resolve, () => this.#relink());
    this.graph = new ImportGraph(this.files, this.resolver);
    this.buildTimeImports = new BuildTimeImports(this.files, this.resolver, this.graph);
    this.modules = new ModuleCache(this.files);
    this.linker = new Linker(this.graph, this.buildTimeImports, this.modules);
  }

  /** `moved` is set when the file came or went, or is JSON that may configure how imports resolve. */
  onChange(listener: (file: string, moved: boolean) => void): void {
    this.#listeners.push(listener);
  }

  /** For when the host has corrected where an import leads, though no file has changed. */
  onRelink(listener: () => void): void {
    this.#relinkListeners.push(listener);
  }

  /** False only when there is surely nothing to do in a file. */
  concerns(file: string, text: string = this.files.text(file) ?? ""): boolean {
    if (this.mayConvert(file, text) || this.isAudited(file)) return true;
    if (log.skip.enabled && !isOwnFile(file))
      log.skip(`${relativePath(this.root, file)}: it does not opt in, and imports no macro and no lit()`);
    return false;
  }

  /** Whether the `audit` setting covers a file, so that builds, checks and editors audit it. */
  isAudited(file: string): boolean {
    return (
      this.mayAudit(file) && !!this.tsconfigs.literalsFor(file).audit && !looksLikeVideo(this.files.text(file) ?? "")
    );
  }

  /** Whether a file is a script of the project's own that `exclude` does not name. */
  mayAudit(file: string): boolean {
    if (!isScript(file) || componentOf(file) || isDeclarationFile(file) || isInstalled(file) || isOwnFile(file))
      return false;
    return !this.tsconfigs.literalsFor(file).exclude?.(file);
  }

  /** False only when nothing in a file is to be converted. */
  mayConvert(file: string, text: string = this.files.text(file) ?? ""): boolean {
    if (!languageOf(file) || isOwnFile(file) || looksLikeVideo(text)) return false;
    // The bundler has garbled a UTF-16 file, and only the engine's reading of it can be searched or compiled.
    if (DIRECTIVE.test(text) || text.includes("defineMacro") || looksLikeUtf16(text)) return true;
    if (isInstalled(file)) return text.includes("unplugin-literals");
    if (text.includes("unplugin-literals/macros")) return true;
    const component = componentLanguageOf(file);
    // The import graph does not see a script that is a module by itself.
    if (component && text.includes("unplugin-literals")) return true;
    if (
      component &&
      this.tsconfigs.isEverywhere(file) &&
      [text, this.files.diskText(file) ?? ""].some(component.isTyped)
    )
      return true;
    if (component && this.tsconfigs.around(file).configs.some(({ problem }) => problem)) return true;
    if (isTypeScript(file)) {
      // A bundler may hand over the module that it made for the asset.
      if (looksLikeVideo(this.files.diskText(file) ?? "")) return false;
      const { configs } = this.tsconfigs.around(file);
      // A config with a problem may be meant to have `everywhere`.
      if (this.tsconfigs.isEverywhere(file) || configs.some(({ problem }) => problem)) return true;
      // A compiler that ran before us may have dropped the directive.
      if (DIRECTIVE.test(this.files.diskText(file) ?? "")) return true;
    }
    return this.graph.scan(file, text).imports.some((imported) => this.buildTimeImports.mayBe(file, imported));
  }

  /** Whether some config around a file has `everywhere`. Only the checker knows which of them owns it. */
  mayBeEverywhere(file: string): boolean {
    if (!isTypeScript(file) || isDeclarationFile(file) || isInstalled(file)) return false;
    return this.tsconfigs.isEverywhere(file);
  }

  /** Whether a file may convert a literal that is not in `lit()`. Only that can change a type. */
  mayHaveBareLiterals(file: string): boolean {
    return isTypeScript(file) && (DIRECTIVE.test(this.files.text(file) ?? "") || this.mayBeEverywhere(file));
  }

  /** A position as messages give it: `src/port.ts:4:14`. */
  where(script: string, offset: number): string {
    const { file, start } = this.components.place(script, { start: offset, end: offset });
    const { line, column } = new LineTable(this.files.text(file) ?? "").at(start);
    return `${relativePath(this.root, file)}:${line}:${column}`;
  }

  #relink(): void {
    this.graph.relink();
    this.buildTimeImports.invalidate();
    this.modules.clear();
    for (const listener of this.#relinkListeners) listener();
  }

  #invalidate(file: string, moved: boolean): void {
    if (moved) {
      this.tsconfigs.invalidate(file);
      this.resolver.invalidate();
    }
    this.graph.invalidate(file, moved);
    this.buildTimeImports.invalidate();
    this.components.invalidate(file, moved);
    for (const listener of this.#listeners) listener(file, moved);
  }
}
