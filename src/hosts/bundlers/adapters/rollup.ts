import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Plugin, PluginContext } from "rollup";
import { looksLikeUtf16 } from "../../../model/source.ts";
import type { PluginState } from "../plugin-state.ts";
import { type Adapter, NAME, toError } from "../plugin.ts";

/** The hooks that Rollup, Rolldown and Vite share. */
export function lifecycle(
  state: PluginState,
  watches: (context: PluginContext) => boolean,
): Pick<Plugin, "buildStart" | "buildEnd" | "closeWatcher"> {
  return {
    buildStart(options) {
      state.bundler.watch = watches(this);
      if ("cwd" in options && typeof options.cwd === "string" && !("viteVersion" in this.meta))
        state.bundler.root = options.cwd;
      state.startBuild();
      state.refresh();
    },
    buildEnd(error) {
      return endBuild(state, this.meta.watchMode, error);
    },
    closeWatcher: () => state.close(),
  };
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

/** What Rollup and Rolldown need. */
export function rollupAdapter(state: PluginState): Adapter {
  const shared = lifecycle(state, ({ meta }) => meta.watchMode);
  const rollup: Partial<Plugin> = {
    ...shared,
    shouldTransformCachedModule: ({ id, meta }) => isOutdated(state, id, meta),
  };
  return {
    hooks: { rollup, rolldown: shared as never },
    watch(context, files) {
      for (const file of files) context.addWatchFile(file);
    },
    fail(_, diagnostics) {
      throw toError(diagnostics, state.engine.root);
    },
    // To these bundlers, no map says that nothing has moved.
    map: (output) => (output.moved ? output.map() : null),
  };
}

/** Rollup's cache may come from another build, whose results this instance cannot vouch for. */
export function isOutdated(state: PluginState, id: string, meta: Record<string, unknown>): true | undefined {
  const file = state.fileOf(id);
  return state.stale.has(file) || (NAME in meta && !state.seen.has(file)) || undefined;
}
