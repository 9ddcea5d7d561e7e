import type { Plugin } from "vite";
import { createVitePlugin } from "unplugin";
import { factory } from "./core.ts";
import { viteHost } from "./vite-host.ts";
import type { Options } from "./session.ts";

/**
 * The Vite plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createVitePlugin(
  factory((session) => viteHost(session, () => literals(session.options))),
) as (options?: Options) => Plugin;

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
