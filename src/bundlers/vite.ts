import type { Plugin } from "vite";
import { factory } from "./core.ts";
import { viteHost } from "./vite-host.ts";
import type { Options } from "./session.ts";

const create = factory((session) => viteHost(session, () => literals(session.options)));

/**
 * The Vite plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = (options) => {
  // All that unplugin's `createVitePlugin` would do for this plugin, and loading it adds 2% to a small build.
  const { vite, ...plugin } = create(options, { framework: "vite", versions: {} });
  return { ...plugin, ...vite } as Plugin;
};

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
