import type { Plugin, PluginContext } from "rollup";
import { createFilter } from "unplugin-utils";
import { NAME } from "../plugin.ts";
import type { BundlerSettings } from "../plugin-state.ts";

type Patterns = string | RegExp | (string | RegExp)[];
type IdFilter = Patterns | { include?: Patterns; exclude?: Patterns };

/** These read files as they are. */
const BUNDLERS_OWN = /^(?:vite|vitest|builtin):/;

/** Asks the `load` hooks in turn, as the bundler will. Its own `load` would wait for transforms that wait for us. */
export function loaderOf(context: PluginContext, plugins: readonly Plugin[]): BundlerSettings["load"] {
  const loading = plugins.filter(({ name, load }) => load && name !== NAME && !BUNDLERS_OWN.test(name));
  return async (file) => {
    for (const { name, load } of loading) {
      const { handler, filter } = typeof load === "function" ? { handler: load, filter: undefined } : load!;
      // Only Rolldown can work out a list of filter expressions.
      if (Array.isArray(filter) || !accepts(filter?.id, file)) continue;
      const result = await Reflect.apply(handler, context, [file, {}]);
      const code = typeof result === "string" ? result : result?.code;
      if (code !== undefined) return { plugin: name, code };
    }
    return undefined;
  };
}

function accepts(filter: IdFilter | undefined, file: string): boolean {
  if (!filter) return true;
  const isPatterns = typeof filter === "string" || filter instanceof RegExp || Array.isArray(filter);
  return (isPatterns ? createFilter(filter) : createFilter(filter.include, filter.exclude))(file);
}
