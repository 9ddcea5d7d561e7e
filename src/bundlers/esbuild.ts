import type { Plugin } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { factory } from "./core.ts";
import { esbuildHost } from "./esbuild-host.ts";
import type { Options } from "./session.ts";

/**
 * The esbuild plugin.
 *
 * @example
 * plugins: [literals()]
 */
const literals: (options?: Options) => Plugin = createEsbuildPlugin(factory(esbuildHost));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
