import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Plugin, PluginContext } from "rollup";
import type { Resolution } from "../../../model/environment.ts";
import { looksLikeUtf16 } from "../../../model/source.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, NAME, plainAliases, toError } from "../plugin.ts";
import { loaderOf } from "./loading-plugins.ts";
import { nodeEnvBy, replacerOf } from "./replacing-plugins.ts";

/** What a Rollup-like resolver's answer means. */
export function resolutionOf(found: { id: string; external?: unknown } | null | undefined): Resolution {
  if (!found) return undefined;
  if (found.external) return "external";
  // Vite marks a package's file with its version.
  const file = found.id.replace(/\?v=\w+$/, "");
  return path.isAbsolute(file) && !file.includes("?") ? { file } : "virtual";
}

/** Starts a build of Rollup, Rolldown or Vite, whose resolver answers until the next one. */
export function startBuild(state: PluginState, context: PluginContext, plugins: readonly Plugin[] = []): void {
  keepCommonjsFromLoading(plugins);
  state.bundler.resolve = async (specifier, importer) =>
    // What no plugin resolves is left in the bundle.
    resolutionOf(await context.resolve(specifier, importer, { custom: { [NAME]: true } })) ?? "external";
  state.bundler.replace = replacerOf(context, plugins);
  state.bundler.load = loaderOf(context, plugins);
  state.startBuild();
  state.refresh();
}

/**
 * `@rollup/plugin-commonjs` loads each file that it resolves, and waits for its transform. Two files that import each
 * other would then wait for ever. That resolver is made for each build, and only wraps what the others find.
 */
function keepCommonjsFromLoading(plugins: readonly Plugin[]): void {
  for (const plugin of plugins) {
    const { name, resolveId } = plugin;
    if (name !== "commonjs--resolver" || typeof resolveId !== "function") continue;
    plugin.resolveId = function (source, importer, options) {
      return options.custom?.[NAME] ? null : resolveId.call(this, source, importer, options);
    };
  }
}

/** Rolldown reads files itself, and of one in UTF-16 says only what it is not. */
export async function endBuild(state: PluginState, more: boolean, error: Error | undefined): Promise<void> {
  await state.endBuild(more);
  if (!error?.message.includes("did not contain valid UTF-8")) return;
  for (const [, name] of stripVTControlCharacters(error.message).matchAll(/Could not load (.+)/g)) {
    const file = [state.bundler.root, "."].map((folder) => path.resolve(folder, name)).find(existsSync);
    if (file && looksLikeUtf16(readFileSync(file, "utf8")))
      throw new Error(
        `${name} is saved as UTF-16, which this bundler cannot read. Save it as UTF-8 [literals/unsupported-file]`,
      );
  }
}

const NODE_ENV = "process.env.NODE_ENV";

interface RolldownOptions {
  readonly platform?: string;
  readonly transform?: { readonly define?: Record<string, string> };
  readonly resolve?: { readonly alias?: object };
  readonly moduleTypes?: Record<string, string>;
}

/** What Rollup and Rolldown need. */
export function rollupAdapter(state: PluginState): Adapter {
  let minifies = false;
  const shared: Partial<Plugin> = {
    options(given) {
      const { platform, transform, resolve, moduleTypes = {} } = given as RolldownOptions;
      state.bundler.environment = {
        define: transform?.define ?? {},
        aliases: plainAliases(Object.entries(resolve?.alias ?? {})),
        conditions: platform === "node" ? ["node"] : [],
        textExtensions: Object.keys(moduleTypes).filter((extension) => moduleTypes[extension] === "text"),
      };
    },
    // Rolldown builds only once it has these.
    outputOptions(given) {
      const { minify } = given as { minify?: unknown };
      minifies = !!minify && minify !== "dce-only";
    },
    async buildStart(options) {
      state.bundler.watch = this.meta.watchMode;
      if ("cwd" in options && typeof options.cwd === "string") state.bundler.root = options.cwd;
      startBuild(state, this, options.plugins);
      const { replace, root, environment } = state.bundler;
      const implied =
        (options as RolldownOptions).platform === "browser" && (minifies ? '"production"' : '"development"');
      const nodeEnv = (replace && (await nodeEnvBy(replace, root))) || environment.define?.[NODE_ENV] || implied;
      if (nodeEnv)
        state.bundler.environment = { ...environment, define: { ...environment.define, [NODE_ENV]: nodeEnv } };
    },
    buildEnd(error) {
      return endBuild(state, this.meta.watchMode, error);
    },
    closeWatcher: () => state.close(),
  };
  const rollup: Partial<Plugin> = { ...shared, shouldTransformCachedModule: (module) => isOutdated(state, module) };
  return {
    hooks: { rollup, rolldown: shared as never },
    watch(context, files) {
      for (const file of files) context.addWatchFile(file);
    },
    fail(_, diagnostics, root) {
      throw toError(diagnostics, root);
    },
    // To these bundlers, no map says that nothing has moved.
    map: (output) => (output.moved ? output.map() : null),
  };
}

/** Rollup's cache may come from another build, whose results this instance cannot vouch for. */
export function isOutdated(
  state: PluginState,
  { id, meta }: { id: string; meta: Record<string, unknown> },
): true | undefined {
  if (!path.isAbsolute(id)) return undefined;
  const file = state.fileOf(id);
  if (state.stale.has(file) || state.seen.has(file)) return state.stale.has(file) || undefined;
  // An import may have become a macro since.
  return NAME in meta || state.engine.concerns(file) || undefined;
}
