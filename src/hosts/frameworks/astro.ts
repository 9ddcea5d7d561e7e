import type { Options } from "../bundlers/plugin-state.ts";
import vitePlugin from "../bundlers/vite.ts";

interface Integration {
  readonly name: string;
  readonly hooks: { "astro:config:setup"(setup: { updateConfig(config: any): unknown }): void };
}

/**
 * The Astro integration. It covers pages, endpoints, middleware and the scripts that reach the browser.
 *
 * @example
 * export default defineConfig({ integrations: [literals()] });
 */
const literals = (options: Options = {}): Integration => ({
  name: "unplugin-literals",
  hooks: {
    "astro:config:setup": ({ updateConfig }) => void updateConfig({ vite: { plugins: [vitePlugin(options)] } }),
  },
});

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
