import type { DevEnvironment, Plugin, ViteDevServer } from "vite";
import { isScript } from "../../../model/file-types.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, NAME, plainAliases, toError } from "../plugin.ts";
import { endBuild, isOutdated, lifecycle, rollupAdapter } from "./rollup.ts";

/** What Vite needs beyond Rollup: its dev server and its workers. `another` makes a new instance of the plugin. */
export function viteAdapter(state: PluginState, another: () => Plugin): Adapter {
  const build = rollupAdapter(state);
  let server: ViteDevServer | undefined;
  let underVitest = false;
  let wantsMaps = true;
  let broken = false;
  /** What the last change outdated. The dev server transforms on demand, so its graph keeps the rest. */
  let outdated: string[] = [];
  const modulesIn = ({ moduleGraph }: DevEnvironment) =>
    outdated.flatMap((file) => [...(moduleGraph.getModulesByFile(file) ?? [])]);
  const shared = lifecycle(state, ({ meta }) =>
    server ? server.config.server.watch !== null : meta.watchMode,
  ) as Partial<Plugin>;

  const vite: Partial<Plugin> & Record<string, unknown> = {
    ...shared,
    config: (_, { command }) => ({
      // A build bundles workers apart, without the plugins of the page.
      worker: command === "build" ? { plugins: () => [another()] } : undefined,
      // Emitted code imports from entries that the dependency scan cannot see, and a late find reloads the page.
      optimizeDeps: { exclude: [NAME] },
    }),
    configResolved(config) {
      state.bundler.root = config.root;
      state.bundler.aliases = plainAliases(config.resolve.alias.map(({ find, replacement }) => [find, replacement]));
      underVitest = config.plugins.some(({ name }) => name.startsWith("vitest"));
      const environments = Object.values(config.environments ?? {});
      wantsMaps = config.command === "serve" || [config, ...environments].some(({ build }) => build.sourcemap);
      if (config.command === "build") server = undefined;
    },
    configureServer(devServer) {
      server = devServer;
      state.bundler.watch = devServer.config.server.watch !== null;
    },
    buildEnd(error) {
      return endBuild(state, !server && this.meta.watchMode, error);
    },
    shouldTransformCachedModule: ({ id, meta }: { id: string; meta: Record<string, unknown> }) =>
      isOutdated(state, id, meta),
    watchChange(id) {
      if (!server) return;
      state.changed(id);
      outdated = [...state.stale];
      state.stale.clear();
      // An importer of the changed file would only be invalidated softly, and keep its old transform.
      for (const environment of Object.values(server.environments)) {
        for (const module of modulesIn(environment)) environment.moduleGraph.invalidateModule(module);
      }
    },
    hotUpdate({ modules }) {
      const affected = [...new Set([...modules, ...modulesIn(this.environment)])];
      // A module that never loaded accepts no update, so only a reload takes the overlay away.
      if (
        broken &&
        this.environment.name === "client" &&
        affected.some(({ isSelfAccepting }) => isSelfAccepting === undefined)
      ) {
        broken = false;
        this.environment.hot.send({ type: "full-reload" });
      }
      return affected.length > modules.length ? affected : undefined;
    },
  };

  const watched = new Set<string>();
  return {
    hooks: { vite },
    seesEverything: () => !!server,
    watch(context, files) {
      if (!server) return build.watch(context, files);
      for (const file of files) {
        // Vitest finds the tests to run again through the module graph, where these become imports.
        if (underVitest && isScript(file) && state.engine.text(file) !== undefined) context.addWatchFile(file);
        if (watched.has(file) || file.startsWith(`${state.engine.root}/`)) continue;
        watched.add(file);
        server.watcher.add(file);
      }
    },
    fail(_, diagnostics) {
      broken = true;
      // With a frame of its own, Vite would show the first one twice.
      throw Object.assign(toError(diagnostics, state.engine.root), { frame: " " });
    },
    map: (output) => (wantsMaps ? build.map(output) : null),
  };
}
