import type { Options } from "../bundlers/plugin-state.ts";
import { portable } from "../remote/portable-options.ts";
import { type BunPlugin, bundlerPlugin } from "./bun-plugin.ts";

/**
 * The plugin for `Bun.build`.
 *
 * @example
 * await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [literals()] });
 */
const literals = (options: Options = {}): BunPlugin => bundlerPlugin(portable(options));

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
