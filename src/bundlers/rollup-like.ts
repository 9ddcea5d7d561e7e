import type { Plugin, PluginContext } from "rollup";
import { type Adapter, NAME, toError } from "./core.ts";
import type { Session } from "./session.ts";

/** The hooks that Rollup, Rolldown and Vite share. */
export function lifecycle(
  session: Session,
  watches: (context: PluginContext) => boolean,
): Pick<Plugin, "buildStart" | "buildEnd" | "closeWatcher"> {
  return {
    buildStart(options) {
      session.host.watch = watches(this);
      if ("cwd" in options && typeof options.cwd === "string" && !("viteVersion" in this.meta))
        session.host.root = options.cwd;
      session.startBuild();
      session.refresh();
    },
    buildEnd() {
      return session.endBuild(this.meta.watchMode);
    },
    closeWatcher: () => session.close(),
  };
}

export function rollupLike(session: Session): Adapter {
  const shared = lifecycle(session, ({ meta }) => meta.watchMode);
  const rollup: Partial<Plugin> = {
    ...shared,
    shouldTransformCachedModule: ({ id, meta }) => isOutdated(session, id, meta),
  };
  return {
    hooks: { rollup, rolldown: shared as never },
    watch(context, files) {
      for (const file of files) context.addWatchFile(file);
    },
    fail(_, diagnostics) {
      throw toError(diagnostics, session.workspace.root);
    },
    map: (output) => output.map(),
  };
}

/** Rollup's cache may come from another build, whose results this session cannot vouch for. */
export function isOutdated(session: Session, id: string, meta: Record<string, unknown>): true | undefined {
  const file = session.fileOf(id);
  return session.stale.has(file) || (NAME in meta && !session.seen.has(file)) || undefined;
}
