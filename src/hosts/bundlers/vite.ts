import { createVitePlugin } from "unplugin";
import type { Plugin } from "vite";
import { viteAdapter } from "./adapters/vite.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The Vite plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createVitePlugin(
  pluginFactory((state) => viteAdapter(state, () => literals(state.options))),
) as (options?: Options) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
