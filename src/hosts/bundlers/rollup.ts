import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { rollupAdapter } from "./adapters/rollup.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The Rollup plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createRollupPlugin(pluginFactory(rollupAdapter)) as (
  options?: Options,
) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
