import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Plugin, PluginContext } from "rollup";
import { looksLikeUtf16 } from "../engine/files.ts";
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
      if (!session.justLooked()) session.refresh();
    },
    buildEnd(error) {
      return endBuild(session, this.meta.watchMode, error);
    },
    closeWatcher: () => session.close(),
  };
}

/** Rolldown reads files itself, and of one in UTF-16 says only what it is not. */
export async function endBuild(session: Session, more: boolean, error: Error | undefined): Promise<void> {
  await session.endBuild(more);
  if (!error?.message.includes("did not contain valid UTF-8")) return;
  for (const [, name] of stripVTControlCharacters(error.message).matchAll(/Could not load (.+)/g)) {
    const file = [session.host.root, "."].map((folder) => path.resolve(folder, name)).find(existsSync);
    if (file && looksLikeUtf16(readFileSync(file, "utf8")))
      throw new Error(
        `${name} is saved as UTF-16, which this bundler cannot read. Save it as UTF-8 [literals/unsupported-file]`,
      );
  }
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
    // To these bundlers, no map says that nothing has moved.
    map: (output) => (output.moved ? output.map() : null),
  };
}

/** Rollup's cache may come from another build, whose results this session cannot vouch for. */
export function isOutdated(session: Session, id: string, meta: Record<string, unknown>): true | undefined {
  const file = session.fileOf(id);
  return session.stale.has(file) || (NAME in meta && !session.seen.has(file)) || undefined;
}
