import path from "node:path";
import type { Options } from "../bundlers/plugin-state.ts";
import rollupPlugin from "../bundlers/rollup.ts";
import rspackPlugin from "../bundlers/rspack.ts";
import vitePlugin from "../bundlers/vite.ts";
import webpackPlugin from "../bundlers/webpack.ts";

/** The part of Nuxt that the module uses. */
interface Nuxt {
  readonly options: { readonly rootDir: string; readonly vite: { plugins?: unknown[] } };
  hook(name: any, listener: (config: any) => void): unknown;
}

interface WithPlugins {
  plugins?: unknown;
}

const prepend = (config: WithPlugins, plugin: unknown): void =>
  void (config.plugins = [plugin, config.plugins ?? []].flat());

/**
 * The Nuxt module. It covers the app, and the server that Nitro builds apart from it.
 *
 * @example
 * export default defineNuxtConfig({ modules: ["unplugin-literals/nuxt"] });
 */
function literals(given: Options | undefined, nuxt: Nuxt): void {
  const options = fromRoot(given ?? {}, nuxt.options.rootDir);
  prepend(nuxt.options.vite, vitePlugin(options));
  nuxt.hook("webpack:config", (configs: WithPlugins[]) =>
    configs.forEach((each) => prepend(each, webpackPlugin(options))),
  );
  nuxt.hook("rspack:config", (configs: WithPlugins[]) =>
    configs.forEach((each) => prepend(each, rspackPlugin(options))),
  );
  nuxt.hook("nitro:config", (config: { rollupConfig?: WithPlugins }) =>
    prepend((config.rollupConfig ??= {}), rollupPlugin(options)),
  );
}

/** Each of Nuxt's bundlers has a root of its own. */
function fromRoot(options: Options, root: string): Options {
  const absolute = (each: string): string => path.resolve(root, each).replaceAll("\\", "/");
  const globs = (patterns: Options["include"]): Options["include"] =>
    patterns &&
    [patterns].flat().map((each) => (typeof each === "string" && !each.startsWith("**") ? absolute(each) : each));
  const { tsconfig, include, exclude } = options;
  return { ...options, tsconfig: tsconfig && absolute(tsconfig), include: globs(include), exclude: globs(exclude) };
}

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
