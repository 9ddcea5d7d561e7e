import { type Diagnostic, isError, toPublic } from "../model/diagnostic.ts";
import type { Conversion, SourceMap } from "../model/output.ts";
import { configFileAt, joinPath, realPath } from "../model/paths.ts";
import { engineFor } from "./remote/remote-engine.ts";
import { settingsFor, type SharedOptions, validateOptions } from "../engine/index.ts";

export { type Diagnostic, formatDiagnostic } from "../model/diagnostic.ts";
export type { Conversion } from "../model/output.ts";

/** The options of `createEngine`. */
export interface EngineOptions extends SharedOptions {
  /** The folder that relative paths start from, in arguments and in messages. The default is the working directory. */
  readonly root?: string;
}

/** What became of a file. */
export interface TransformResult {
  /** The rewritten text. It is the input when nothing changed, or when there are diagnostics. */
  readonly code: string;
  /** Absent when `code` is the input. */
  readonly map?: SourceMap;
  readonly conversions: readonly Conversion[];
  /** The file must not be used unless this is empty. */
  readonly diagnostics: readonly Diagnostic[];
  /** What deserves a look, though the file can be used. */
  readonly warnings: readonly Diagnostic[];
  /** The files whose change can outdate the result. */
  readonly dependencies: readonly string[];
}

/** The engine behind the plugin. It starts the checker and the worker when a file needs them. */
export interface Engine {
  /** Converts a file's literals and macros. Without `code`, the file is read. */
  transform(file: string, code?: string): Promise<TransformResult>;
  /** Every error of a project once its literals are converted: TypeScript's and ours. Warnings come too if asked for. */
  check(tsconfig?: string, options?: { readonly warnings?: boolean }): Promise<readonly Diagnostic[]>;
  /** Says that a file changed, came or went. Without one, looks on disk. Returns the files to transform again. */
  invalidate(file?: string): readonly string[];
  /** Ends the checker and the worker. */
  close(): Promise<void>;
}

/**
 * Makes an engine, for tools that need more than a bundler plugin.
 *
 * @example
 * const engine = createEngine();
 * const { code, diagnostics } = await engine.transform("src/server.ts");
 * await engine.close();
 */
export function createEngine(options: EngineOptions = {}): Engine {
  validateOptions(options, ["root"]);
  const settings = settingsFor(options.root ?? ".", options);
  const engine = engineFor({ ...settings, watch: true });
  const real = (file: string): string => realPath(joinPath(engine.root, file));
  return {
    async transform(file, code) {
      const path = real(file);
      if (code === undefined) engine.forgetUnsaved(path);
      const input = code ?? engine.text(path);
      if (input === undefined) throw new Error(`unplugin-literals: cannot read ${file}`);
      if (!engine.concerns(path, input))
        return { code: input, conversions: [], diagnostics: [], warnings: [], dependencies: [] };
      const { rewritten, conversions, diagnostics, warnings, dependencies } = await engine.compile(path, code);
      return {
        code: rewritten?.code ?? input,
        map: rewritten?.map(),
        conversions: conversions(),
        diagnostics: diagnostics.map(toPublic),
        warnings: warnings.map(toPublic),
        dependencies: [...dependencies],
      };
    },
    async check(tsconfig = settings.tsconfig ?? ".", { warnings = false } = {}) {
      engine.forgetUnsaved();
      const found = await engine.checkProject(configFileAt(joinPath(engine.root, tsconfig)));
      return (warnings ? found : found.filter(isError)).map(toPublic);
    },
    invalidate(file) {
      engine.invalidate(file === undefined ? undefined : real(file));
      return engine.takeStale().files;
    },
    close: () => engine.close(),
  };
}
