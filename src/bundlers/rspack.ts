import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import { factory } from "./core.ts";
import { webpackLike } from "./webpack-like.ts";
import type { Options } from "./session.ts";

/**
 * The Rspack plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => RspackPluginInstance = createRspackPlugin(factory(webpackLike));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
