import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import { webpackAdapter } from "./adapters/webpack.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The webpack plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => WebpackPluginInstance = createWebpackPlugin(pluginFactory(webpackAdapter));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
