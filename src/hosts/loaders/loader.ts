import { tmpdir } from "node:os";
import path from "node:path";
import { SOURCE_EXTENSIONS } from "../../engine/index.ts";
import type { Environment } from "../../model/environment.ts";
import { extensionOf } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { slashed } from "../../model/paths.ts";
import type { Options } from "../bundlers/plugin-state.ts";
import { Connection } from "../remote/connection.ts";
import { portable } from "../remote/portable-options.ts";
import { accept, mayConcern, withoutStack } from "../remote/replies.ts";
import { sessionFor } from "../remote/session.ts";
import type { HostOptions } from "./host-options.ts";

/** The part of webpack's loader context that the loader uses. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly target?: string;
  readonly _compiler?: { readonly options?: { readonly resolve?: { conditionNames?: string[]; alias?: unknown } } };
  readonly _compilation?: object;
  getOptions(): object;
  async(): (error: Error | null, code?: string, map?: unknown) => void;
  addDependency(file: string): void;
  addMissingDependency?(file: string): void;
  emitWarning(warning: Error): void;
}

const connections = new Map<string, Connection>();
const compilations = new WeakMap<object, number>();

/**
 * A loader for tools that take no plugin. It must get the source, so list it last: loaders run from last to first.
 *
 * @example
 * rules: [{ test: /\.tsx?$/, use: ["swc-loader", "unplugin-literals/loader"] }]
 */
function literals(this: LoaderContext, code: string, map?: unknown): void {
  const done = this.async();
  convert(this, code).then(
    (result) => (result.code === undefined ? done(null, code, map) : done(null, result.code, result.map)),
    done,
  );
}

async function convert(context: LoaderContext, code: string): Promise<{ code?: string; map?: unknown }> {
  const file = slashed(context.resourcePath);
  const { host, ...given } = context.getOptions() as Options & { host?: HostOptions };
  const options = portable(given);
  if (!SOURCE_EXTENSIONS.includes(extensionOf(file)) || !mayConcern(file, code)) return {};
  const root = context.rootContext ?? process.cwd();
  const settings = {
    ...options,
    root,
    owner: host?.owner,
    environment: host?.environment ?? environmentOf(context),
    stampIn: host ? host.stampIn && path.resolve(root, host.stampIn) : tmpdir(),
  };
  const connection = memo(connections, JSON.stringify(settings), () => new Connection(sessionFor(settings)));
  const since = host ? (host.stampIn ? Date.now() : host.started) : startOfBuild(context);
  const reply = await connection.ask({ file, code, since, wantsDependencies: !!settings.stampIn });
  // Before any error is thrown: a module that fails with no watched files never recovers.
  for (const each of reply.dependencies ?? []) context.addDependency(path.normalize(each));
  for (const each of reply.missing ?? []) context.addMissingDependency?.(path.normalize(each));
  return accept(reply, (warning) => context.emitWarning(withoutStack(warning)));
}

/** What the tool tells a loader of how it resolves imports. */
function environmentOf({ target, _compiler: compiler }: LoaderContext): Environment {
  const { conditionNames, alias } = compiler?.options?.resolve ?? {};
  const aliases = Object.entries(alias && !Array.isArray(alias) ? alias : {}).filter(
    ([, to]) => typeof to === "string",
  );
  const byTarget = target ? [target.startsWith("web") ? "browser" : "node"] : undefined;
  return { conditions: conditionNames ?? byTarget, aliases: Object.fromEntries(aliases) };
}

/** A tool that does not say which build a file belongs to has the disk looked at for each. */
function startOfBuild({ _compilation: compilation }: LoaderContext): number {
  if (!compilation || !("hooks" in compilation)) return Date.now();
  if (!compilations.has(compilation)) compilations.set(compilation, Date.now());
  return compilations.get(compilation)!;
}

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
