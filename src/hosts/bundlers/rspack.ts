import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import { webpackAdapter } from "./adapters/webpack.ts";
import type { Options } from "./plugin-state.ts";
import { pluginFactory } from "./plugin.ts";

/**
 * The Rspack plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => RspackPluginInstance = createRspackPlugin(pluginFactory(webpackAdapter));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
