import type { WebpackPluginInstance } from "webpack";
import { createWebpackPlugin } from "unplugin";
import { factory } from "./core.ts";
import { webpackLike } from "./webpack-like.ts";
import type { Options } from "./session.ts";

/**
 * The webpack plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => WebpackPluginInstance = createWebpackPlugin(factory(webpackLike));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
