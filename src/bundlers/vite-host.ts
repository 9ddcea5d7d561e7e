import type { DevEnvironment, Plugin, ViteDevServer } from "vite";
import { withBypass } from "./bypass.ts";
import { type Adapter, NAME, plainAliases, toError } from "./core.ts";
import { endBuild, isOutdated, lifecycle, rollupLike } from "./rollup-like.ts";
import type { Session } from "./session.ts";

/** `another` makes a new instance of the plugin. */
export function viteHost(session: Session, another: () => Plugin): Adapter {
  const build = rollupLike(session);
  let server: ViteDevServer | undefined;
  let underVitest = false;
  let wantsMaps = true;
  let buildsOnce = false;
  let broken = false;
  /** What the last change outdated. The dev server transforms on demand, so its graph keeps the rest. */
  let outdated: string[] = [];
  const modulesIn = ({ moduleGraph }: DevEnvironment) =>
    outdated.flatMap((file) => [...(moduleGraph.getModulesByFile(file) ?? [])]);
  const shared = lifecycle(session, ({ meta }) =>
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
      session.host.root = config.root;
      session.host.aliases = plainAliases(config.resolve.alias.map(({ find, replacement }) => [find, replacement]));
      underVitest = config.plugins.some(({ name }) => name.startsWith("vitest"));
      const environments = Object.values(config.environments ?? {});
      wantsMaps = config.command === "serve" || [config, ...environments].some(({ build }) => build.sourcemap);
      buildsOnce = config.command === "build" && [config, ...environments].every(({ build }) => !build.watch);
      if (config.command === "build") server = undefined;
    },
    options: {
      order: "post",
      handler(options) {
        return buildsOnce && "rolldownVersion" in this.meta ? withBypass(session, options) : undefined;
      },
    },
    configureServer(devServer) {
      server = devServer;
      session.host.watch = devServer.config.server.watch !== null;
    },
    buildEnd(error) {
      return endBuild(session, !server && this.meta.watchMode, error);
    },
    shouldTransformCachedModule: ({ id, meta }: { id: string; meta: Record<string, unknown> }) =>
      isOutdated(session, id, meta),
    watchChange(id) {
      if (!server) return;
      session.changed(id);
      outdated = [...session.stale];
      session.stale.clear();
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
        if (underVitest && /\.[cm]?[jt]sx?$/.test(file) && session.workspace.files.text(file) !== undefined)
          context.addWatchFile(file);
        if (watched.has(file) || file.startsWith(`${session.workspace.root}/`)) continue;
        watched.add(file);
        server.watcher.add(file);
      }
    },
    fail(_, diagnostics) {
      broken = true;
      // With a frame of its own, Vite would show the first one twice.
      throw Object.assign(toError(diagnostics, session.workspace.root), { frame: " " });
    },
    map: (output) => (wantsMaps ? build.map(output) : null),
  };
}
