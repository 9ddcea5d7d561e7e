import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { factory } from "./core.ts";
import { rollupLike } from "./rollup-like.ts";
import type { Options } from "./session.ts";

/**
 * The Rollup plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createRollupPlugin(factory(rollupLike)) as (
  options?: Options,
) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
