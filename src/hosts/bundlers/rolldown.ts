import type { Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import { rollupAdapter } from "./adapters/rollup.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The Rolldown plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createRolldownPlugin(pluginFactory(rollupAdapter)) as (
  options?: Options,
) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
