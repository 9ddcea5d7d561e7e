import type { Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import { factory } from "./core.ts";
import { rollupLike } from "./rollup-like.ts";
import type { Options } from "./session.ts";

/**
 * The Rolldown plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createRolldownPlugin(factory(rollupLike)) as (
  options?: Options,
) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
