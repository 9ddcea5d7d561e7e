import type { PluginContext } from "rollup";
import type { DevEnvironment, Environment as ViteEnvironment, Plugin, ViteDevServer } from "vite";
import type { Environment } from "../../../model/environment.ts";
import { isScript } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { type LastResult, PluginState } from "../plugin-state.ts";
import { type Adapter, NAME, plainAliases, toError } from "../plugin.ts";
import { loaderOf } from "./loading-plugins.ts";
import { replacerOf } from "./replacing-plugins.ts";
import { endBuild, isOutdated, resolutionOf, rollupAdapter, startBuild } from "./rollup.ts";
import { SlowSaves } from "./slow-saves.ts";

const isVitest = ({ config }: ViteEnvironment): boolean => config.plugins.some(({ name }) => name.startsWith("vitest"));

/** Whether modules are served one by one. With `experimental.bundledDev`, the dev server runs a watching build. */
const isServed = (environment: ViteEnvironment): environment is DevEnvironment =>
  environment.mode === "dev" && !environment.config.isBundled;

/** What the code of one of Vite's environments sees. */
function environmentOf(environment: ViteEnvironment): Environment {
  const { config } = environment;
  const { test } = config as { test?: { env?: object; defines?: object } };
  const underVitest = isVitest(environment);
  const texts = (values: object = {}, isText = true): [string, string][] =>
    Object.entries(values).map(([key, value]) => [
      key,
      isText && typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined"),
    ]);
  const setsNodeEnv = !config.keepProcessEnv && !(config.command === "build" && config.build.lib);
  const mode = config.isProduction ? "production" : "development";
  return {
    aliases: plainAliases(config.resolve.alias.map(({ find, replacement }) => [find, replacement])),
    conditions: config.resolve.conditions.map((each) => (each === "development|production" ? mode : each)),
    define: Object.fromEntries([
      ...texts(setsNodeEnv ? { "process.env.NODE_ENV": process.env.NODE_ENV || config.mode } : {}, false),
      ...texts(underVitest ? test?.defines : {}, false),
      ...texts(config.define),
    ]),
    // Under Vitest, `import.meta.env` is a view of `process.env`.
    env: {
      ...(underVitest && process.env),
      ...config.env,
      SSR: config.consumer === "server",
      ...(underVitest && test?.env),
    },
  };
}

/** What Vite needs beyond Rollup: its environments, its dev server and its workers. `another` makes a new instance of the plugin. */
export function viteAdapter(first: PluginState, another: () => Plugin): Adapter {
  const build = rollupAdapter(first);
  /** Each environment has its own resolver and constants, and so its own engine. */
  const states = new Map<ViteEnvironment, PluginState>();
  let server: ViteDevServer | undefined;
  let wantsMaps = true;
  let broken = false;
  /** What changes have outdated since the last hot update. Several may come before it, and so may a transform. */
  const outdated = new WeakMap<ViteEnvironment, Map<string, LastResult | undefined>>();
  const saves = new SlowSaves((file) => server?.watcher.emit("change", file));
  const modulesIn = (environment: DevEnvironment, files: readonly string[]) =>
    files.flatMap((file) => [...(environment.moduleGraph.getModulesByFile(file) ?? [])]);
  const environmentIn = (context: unknown): ViteEnvironment =>
    (context as { environment: ViteEnvironment }).environment;

  function stateOf(context: unknown): PluginState {
    const environment = environmentIn(context);
    return memo(states, environment, () => {
      const state = new PluginState(first.options);
      const { config, mode } = environment;
      const watch = mode === "dev" ? config.server.watch !== null : (context as PluginContext).meta.watchMode;
      Object.assign(state.bundler, { root: config.root, watch, environment: environmentOf(environment) });
      // As in Vite's own scan, a package then leads to its file, and is not queued to be bundled ahead.
      const options = { scan: true } as object;
      if (!isServed(environment)) return state;
      state.bundler.replace = replacerOf(context as PluginContext, environment.plugins as never);
      state.bundler.load = loaderOf(context as PluginContext, environment.plugins as never);
      state.bundler.resolve = async (specifier, importer) => {
        const found = await environment.pluginContainer.resolveId(specifier, importer, options);
        return found?.id.startsWith(`${config.cacheDir}/`) ? undefined : resolutionOf(found);
      };
      return state;
    });
  }

  async function close(environment: ViteEnvironment): Promise<void> {
    const state = states.get(environment);
    states.delete(environment);
    if (states.size === 0) saves.close();
    await state?.close();
  }

  const vite: Partial<Plugin> & Record<string, unknown> = {
    perEnvironmentStartEndDuringDev: true,
    config: (_, { command }) => ({
      // A build bundles workers apart, without the plugins of the page.
      worker: command === "build" ? { plugins: () => [another()] } : undefined,
      // Emitted code imports from entries that the dependency scan cannot see, and a late find reloads the page.
      optimizeDeps: { exclude: [NAME] },
    }),
    configResolved(config) {
      const environments = Object.values(config.environments ?? {});
      wantsMaps = config.command === "serve" || [config, ...environments].some(({ build }) => build.sourcemap);
    },
    configureServer(devServer) {
      server = devServer;
    },
    buildStart(options) {
      if (isServed(this.environment)) stateOf(this).startBuild();
      else startBuild(stateOf(this), this as never, options.plugins as never);
    },
    async buildEnd(error) {
      const { environment } = this;
      const more = environment.mode === "dev" ? !isServed(environment) : this.meta.watchMode;
      await endBuild(stateOf(this), more, error).finally(() => (more ? undefined : close(environment)));
    },
    closeBundle() {
      return this.environment.mode === "dev" ? close(this.environment) : undefined;
    },
    closeWatcher() {
      return close(this.environment);
    },
    shouldTransformCachedModule(module: { id: string; meta: Record<string, unknown> }) {
      return isOutdated(stateOf(this), module);
    },
    // The dev server calls this for one environment only.
    async watchChange(id) {
      if ([...states].some(([environment, state]) => isServed(environment) && state.follows(id)))
        await saves.follow(id);
      for (const [environment, state] of states) {
        if (environment.mode !== "dev") continue;
        await state.changed(id);
        if (!isServed(environment)) continue;
        const stale = [...state.stale];
        const results = stale.map((file) => [file, state.results.get(file)] as const);
        outdated.set(environment, new Map([...results, ...(outdated.get(environment) ?? [])]));
        state.stale.clear();
        // An importer of the changed file would only be invalidated softly, and keep its old transform.
        for (const module of modulesIn(environment, stale)) environment.moduleGraph.invalidateModule(module);
      }
    },
    hotUpdate: {
      // Vue's plugin takes the modules that it is given for those of the changed file, and drops the rest.
      order: "post",
      async handler({ file, modules }) {
        const { environment } = this;
        // A file is outdated by all that it imports. To send an entry for each edit would reload the page.
        const state = states.get(environment);
        const others = [...(outdated.get(environment) ?? [])];
        outdated.delete(environment);
        const same = await Promise.all(others.map(([each, last]) => last && state?.isUnchanged(each, last)));
        const changed = others.flatMap(([each], index) => (same[index] ? [] : each));
        const affected = [...new Set([...modules, ...modulesIn(environment, changed)])];
        // A module that never loaded accepts no update, so only a reload takes the overlay away.
        const mayBeBroken = [...affected, ...modulesIn(environment, [file])];
        if (broken && environment.name === "client" && mayBeBroken.some((each) => each.isSelfAccepting === undefined)) {
          broken = false;
          environment.hot.send({ type: "full-reload" });
        }
        return affected.length > modules.length ? affected : undefined;
      },
    },
  };

  const watched = new Set<string>();
  return {
    hooks: { vite },
    stateOf,
    seesEverything: (context) => isServed(environmentIn(context)),
    // A bundling dev server transforms a module again only when a file that it named has changed.
    keepsModules: (context) => environmentIn(context).mode === "dev" && !isServed(environmentIn(context)),
    watch(context, files) {
      const environment = environmentIn(context);
      if (!isServed(environment)) return build.watch(context, files);
      const { engine } = stateOf(context);
      const underVitest = isVitest(environment);
      for (const file of files) {
        // Vitest finds the tests to run again through the module graph, where these become imports.
        if (underVitest && isScript(file) && engine.text(file) !== undefined) context.addWatchFile(file);
        if (watched.has(file) || file.startsWith(`${engine.root}/`)) continue;
        watched.add(file);
        server?.watcher.add(file);
      }
    },
    fail(_, diagnostics, root) {
      broken = true;
      // With a frame of its own, Vite would show the first one twice.
      throw Object.assign(toError(diagnostics, root), { frame: " " });
    },
    map: (output) => (wantsMaps ? build.map(output) : null),
  };
}
