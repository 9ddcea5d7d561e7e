import type {
  UnpluginBuildContext,
  UnpluginContext,
  UnpluginContextMeta,
  UnpluginFactory,
  UnpluginOptions,
} from "unplugin";
import { SOURCE_EXTENSIONS, validateOptions } from "../../engine/index.ts";
import { type Diagnostic, firstOfItsCause, formatDiagnostic } from "../../model/diagnostic.ts";
import { anyExtension } from "../../model/file-types.ts";
import type { Output, Rewritten, SourceMap } from "../../model/output.ts";
import { type Options, PluginState } from "./plugin-state.ts";

/** The plugin's name, and its package's. */
export const NAME = "unplugin-literals";

/** What a bundler gives the `transform` hook as `this`. */
export type Context = UnpluginBuildContext & UnpluginContext;

/** What the `transform` hook gives. */
export interface HookResult {
  code?: string;
  map?: SourceMap | null;
  meta?: Record<string, unknown>;
}

/** The `transform` hook. */
export type Transform = (this: Context, code: string, id: string) => Promise<HookResult | undefined> | undefined;

/** What differs from bundler to bundler. */
export interface Adapter {
  /** The bundler's own hooks, through which it starts and ends the builds. */
  readonly hooks: Partial<UnpluginOptions>;
  /** Set where one instance of the plugin serves several builds. */
  stateOf?(context: Context): PluginState;
  /** Set where the bundler reuses a module unless a file that it named has changed, and cannot be told otherwise. */
  keepsModules?(context: Context): boolean;
  /** Set where the bundler's own `warn` will not do. */
  warn?(context: Context, warning: Diagnostic): void;
  /** Has the bundler transform the module again when one of the files changes. */
  watch(context: Context, files: Iterable<string>): void;
  /** Set where the bundler reports changes in the whole project, and so needs no stamp. */
  seesEverything?(context: Context): boolean;
  /** Set where a module that does not concern the plugin must not be touched at all. */
  leavesOthersAlone?(): boolean;
  /** Fails the module. It may return code for the module's place. */
  fail(context: Context, diagnostics: readonly Diagnostic[], root: string): string | undefined;
  map(rewritten: Rewritten): SourceMap | null;
}

// Binary assets must never reach the hook: webpack would decode them as text.
const SCRIPTS = new RegExp(`${anyExtension(SOURCE_EXTENSIONS)}(?:\\?|$)`);
const NOT_SCRIPTS = /^\0|[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)|[?&]type=(?:style|template|custom)\b/;

/** The one plugin, completed by an adapter. */
export function pluginFactory(
  adapt: (state: PluginState, meta: UnpluginContextMeta, transform: Transform) => Adapter,
): UnpluginFactory<Options | undefined, false> {
  return (options = {}, meta) => {
    validateOptions(options, ["include", "exclude"]);
    const first = new PluginState(options);
    const adapter = adapt(first, meta, handler);

    function finish(context: Context, state: PluginState, result: Output): HookResult | undefined {
      const { rewritten, diagnostics, dependencies, config } = result;
      // Before any error is thrown: a module that fails with no watched files never recovers.
      if (state.bundler.watch) {
        // A macro may read a constant of the bundler's, which no file shows.
        const unseen = config !== undefined || diagnostics.length > 0 || adapter.keepsModules?.(context);
        const stamped = unseen && !adapter.seesEverything?.(context);
        adapter.watch(context, stamped ? [...dependencies, state.stamp.file] : dependencies);
      }
      for (const warning of result.warnings.filter(firstOfItsCause(state.reported))) {
        const { file, line, column } = warning;
        if (adapter.warn) adapter.warn(context, warning);
        else
          context.warn({
            message: formatDiagnostic(warning, state.engine.root),
            loc: { file, line, column: column - 1 },
          });
      }
      if (diagnostics.length > 0) {
        const code = adapter.fail(context, diagnostics, state.engine.root);
        return code === undefined ? undefined : { code, map: null };
      }
      if (rewritten) return { code: rewritten.code, map: adapter.map(rewritten), meta: { [NAME]: true } };
      return meta.framework === "rollup" ? { meta: { [NAME]: true } } : undefined;
    }

    function handler(this: Context, code: string, id: string): Promise<HookResult | undefined> | undefined {
      // Vite before 6.3 ignores a hook's filter.
      if (NOT_SCRIPTS.test(id) || !SCRIPTS.test(id)) return undefined;
      const state = adapter.stateOf?.(this) ?? first;
      const file = state.fileOf(id);
      const leave = (): undefined => {
        if (!state.bundler.watch || adapter.leavesOthersAlone?.()) return;
        adapter.watch(this, state.configsOf(file));
        // One of its imports may become a macro.
        if (adapter.keepsModules?.(this)) adapter.watch(this, state.engine.sourcesOfImports(file));
      };
      const pending = state.transform(file, code);
      return pending ? pending.then((result) => (result ? finish(this, state, result) : leave())) : leave();
    }

    // `enforce` orders plugins in Vite, webpack and Rspack; `order` does in Rollup and Rolldown.
    const transform = { order: "pre", filter: { id: { include: SCRIPTS, exclude: NOT_SCRIPTS } }, handler };
    return { name: NAME, enforce: "pre", transform: transform as UnpluginOptions["transform"], ...adapter.hooks };
  };
}

/** All of a file's diagnostics as one error, with the first one's position where bundlers look for it. */
export function toError(diagnostics: readonly Diagnostic[], root: string): Error {
  const [{ file, line, column }] = diagnostics;
  const error = new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, root)).join("\n\n"));
  // The stack would show our code, where the fault is not.
  return Object.assign(error, {
    stack: `Error: ${error.message}`,
    hideStack: true,
    id: file,
    loc: { file, line, column: column - 1 },
  });
}

/** The aliases that name a path or a package, out of any bundler's table of them. */
export function plainAliases(entries: Iterable<readonly [unknown, unknown]>): Record<string, string> {
  return Object.fromEntries(
    [...entries].filter((entry): entry is [string, string] => entry.every((part) => typeof part === "string")),
  );
}
