import type {
  UnpluginBuildContext,
  UnpluginContext,
  UnpluginContextMeta,
  UnpluginFactory,
  UnpluginOptions,
} from "unplugin";
import { type Diagnostic, formatDiagnostic } from "../engine/diagnostics.ts";
import type { SourceMap } from "../engine/emit/index.ts";
import type { Transformed } from "../engine/index.ts";
import { validateOptions } from "../options.ts";
import { type Options, Session } from "./session.ts";

export const NAME = "unplugin-literals";

export type Context = UnpluginBuildContext & UnpluginContext;

export interface Output {
  code?: string;
  map?: SourceMap | null;
  meta?: Record<string, unknown>;
}

/** What differs from bundler to bundler. */
export interface Adapter {
  /** The bundler's own hooks, through which it starts and ends the session's builds. */
  readonly hooks: Partial<UnpluginOptions>;
  /** Has the bundler transform the module again when one of the files changes. */
  watch(context: Context, files: Iterable<string>): void;
  /** Set where the bundler reports changes in the whole project, and so needs no stamp. */
  seesEverything?(): boolean;
  /** Set where a module that does not concern the plugin must not be touched at all. */
  leavesOthersAlone?(): boolean;
  /** Fails the module. It may return code for the module's place. */
  fail(context: Context, diagnostics: readonly Diagnostic[]): string | undefined;
  map(output: NonNullable<Transformed["output"]>): SourceMap | null;
}

// Binary assets must never reach the hook: webpack would decode them as text.
export const SCRIPTS: RegExp = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)(?:\?|$)/;
export const NOT_SCRIPTS: RegExp =
  /^\0|[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)|[?&]type=(?:style|template|custom)\b/;

/** The one plugin, completed by an adapter. */
export function factory(
  adapt: (session: Session, meta: UnpluginContextMeta) => Adapter,
): UnpluginFactory<Options | undefined, false> {
  return (options = {}, meta) => {
    validateOptions(options, ["include", "exclude"]);
    const session = new Session(options);
    const adapter = adapt(session, meta);

    function finish(context: Context, result: Transformed): Output | undefined {
      const { output, diagnostics, dependencies, config } = result;
      // Before any error is thrown: a module that fails with no watched files never recovers.
      if (session.host.watch) {
        const stamped = (config !== undefined || diagnostics.length > 0) && !adapter.seesEverything?.();
        adapter.watch(context, stamped ? [...dependencies, session.lookout.stamp] : dependencies);
      }
      if (diagnostics.length > 0) {
        const code = adapter.fail(context, diagnostics);
        return code === undefined ? undefined : { code, map: null };
      }
      if (output) return { code: output.code, map: adapter.map(output), meta: { [NAME]: true } };
      return meta.framework === "rollup" ? { meta: { [NAME]: true } } : undefined;
    }

    function handler(this: Context, code: string, id: string): Promise<Output | undefined> | undefined {
      // Vite before 6.3 ignores a hook's filter.
      if (NOT_SCRIPTS.test(id) || !SCRIPTS.test(id)) return undefined;
      const file = session.fileOf(id);
      const pending = session.transform(file, code, (result) => finish(this, result));
      if (!pending && session.host.watch && !adapter.leavesOthersAlone?.())
        adapter.watch(this, session.configsOf(file));
      return pending;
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
