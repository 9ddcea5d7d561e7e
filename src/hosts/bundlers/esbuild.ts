import type { Plugin } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { esbuildAdapter } from "./adapters/esbuild.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The esbuild plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createEsbuildPlugin(pluginFactory(esbuildAdapter));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
