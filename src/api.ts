import { checkProject } from "./engine/check.ts";
import type { Diagnostic } from "./engine/diagnostics.ts";
import type { SourceMap } from "./engine/emit/index.ts";
import { configFileAt } from "./engine/filter/tsconfigs.ts";
import { type Conversion, Core } from "./engine/index.ts";
import { joinPath, realPath } from "./engine/paths.ts";
import { createWorkspace, type SharedOptions, validateOptions } from "./options.ts";

export { type Diagnostic, formatDiagnostic } from "./engine/diagnostics.ts";
export type { Conversion } from "./engine/index.ts";

export interface EngineOptions extends SharedOptions {
  /** The folder that relative paths start from, in arguments and in messages. The default is the working directory. */
  readonly root?: string;
}

export interface TransformResult {
  /** The rewritten text. It is the input when nothing changed, or when there are diagnostics. */
  readonly code: string;
  /** Absent when `code` is the input. */
  readonly map?: SourceMap;
  readonly conversions: readonly Conversion[];
  /** The file must not be used unless this is empty. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose change can outdate the result. */
  readonly dependencies: readonly string[];
}

/** The engine behind the plugin. It starts the checker and the worker when a file needs them. */
export interface Engine {
  /** Converts a file's literals and macros. Without `code`, the file is read. */
  transform(file: string, code?: string): Promise<TransformResult>;
  /** Every error of a project once its literals are converted: TypeScript's and ours. */
  check(tsconfig?: string): Promise<readonly Diagnostic[]>;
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
  const workspace = createWorkspace(options.root ?? ".", options);
  const core = new Core(workspace, { timeout: options.timeout, watch: true });
  const real = (file: string): string => realPath(joinPath(workspace.root, file));
  return {
    async transform(file, code) {
      const path = real(file);
      const input = code ?? workspace.files.text(path);
      if (input === undefined) throw new Error(`unplugin-literals: cannot read ${file}`);
      if (!workspace.concerns(path, input)) return { code: input, conversions: [], diagnostics: [], dependencies: [] };
      const { output, conversions, diagnostics, dependencies } = await core.transform(path, code);
      return {
        code: output?.code ?? input,
        map: output?.map(),
        conversions: conversions(),
        diagnostics,
        dependencies: [...dependencies],
      };
    },
    check: (tsconfig) =>
      checkProject(
        core,
        tsconfig === undefined && workspace.tsconfig
          ? workspace.tsconfig
          : configFileAt(joinPath(workspace.root, tsconfig ?? ".")),
      ),
    invalidate(file) {
      if (file === undefined) core.refresh();
      else workspace.files.reload(real(file));
      return core.takeStale().files;
    },
    close: () => core.close(),
  };
}
