import { createRequire } from "node:module";
import path from "node:path";
import { orUndefined } from "../../model/debug.ts";
import { SCRIPT_EXTENSIONS } from "../../model/file-types.ts";
import { OWN_DIST } from "../../model/paths.ts";
import type { Options } from "../bundlers/plugin-state.ts";
import type { HostOptions } from "../loaders/host-options.ts";
import { portable } from "../remote/portable-options.ts";

/** The part of Next's config that is changed here. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: object; readonly resolveAlias?: object };
  readonly env?: object;
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  readonly typescript?: { readonly ignoreBuildErrors?: boolean; readonly tsconfigPath?: string };
  readonly compiler?: {
    readonly define?: object;
    runAfterProductionCompile?(build: { projectDir: string; distDir: string }): Promise<void>;
  };
}

interface WebpackConfig {
  readonly plugins: unknown[];
}

const OLDEST_NEXT = 16;

/** By export condition, the modules that Turbopack resolves with it. An imported constant may differ between them. */
const TARGETS = {
  browser: "browser",
  "edge-light": "edge-light",
  node: { not: { any: ["browser", "edge-light"] } },
};

/**
 * Wraps a Next.js config: an object, a promise of one, or a function that gives one.
 *
 * @example
 * export default literals()(nextConfig);
 */
function literals(options: Options = {}): <Config extends object = object>(config?: Config) => Config {
  portable(options);
  requireSupportedNext();
  const wrap = (config: unknown = {}): unknown => {
    if (typeof config === "function") return async (...args: unknown[]) => wrap(await config(...args));
    return config instanceof Promise ? config.then(wrap) : extend(config as NextConfig, options);
  };
  return wrap as never;
}

/** An older Next lacks the rules' conditions, and may drop our type check without a word. */
function requireSupportedNext(): void {
  const require = createRequire(import.meta.url);
  const paths = [path.dirname(process.argv[1] ?? "."), process.cwd()];
  const manifest = orUndefined("finding Next", () => require.resolve("next/package.json", { paths }));
  const version = manifest && (require(manifest) as { version: string }).version;
  if (version && Number.parseInt(version) < OLDEST_NEXT)
    throw new Error(
      `unplugin-literals/next needs Next.js ${OLDEST_NEXT} or later, and this is ${version}. Upgrade it, or add unplugin-literals/webpack in the config's webpack()`,
    );
}

function extend(config: NextConfig, given: Options): NextConfig {
  const { turbopack, webpack, typescript, compiler } = config;
  const tsconfigPath = typescript?.tsconfigPath ?? "tsconfig.json";
  const options = { ...(tsconfigPath !== "tsconfig.json" && { tsconfig: tsconfigPath }), ...given };
  return {
    ...config,
    turbopack: { ...turbopack, rules: withOurRules(config, options) },
    webpack(built, context) {
      const result = webpack ? webpack(built, context) : built;
      // Loaded here, as `next start` reads the config too.
      const plugin = createRequire(import.meta.url)(`${OWN_DIST}/webpack.js`) as (options: Options) => unknown;
      result.plugins.push(plugin(options));
      return result;
    },
    // Next's own check rejects bare literals, so ours takes its place.
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        if (!typescript?.ignoreBuildErrors) {
          const { checkTypes } = await import("./next-type-check.ts");
          checkTypes(build.projectDir, build.distDir, options.tsconfig ?? tsconfigPath, options.timeout);
        }
        await compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}

function withOurRules({ turbopack, env, compiler }: NextConfig, options: Options): Record<string, unknown> {
  const isDev = process.env.NODE_ENV !== "production";
  // Turbopack watches nothing outside the project.
  const run = {
    owner: process.pid,
    started: Date.now(),
    ...(isDev && { stampIn: path.join("node_modules", ".cache") }),
  };
  const constants = [
    ...Object.entries(env ?? {}).map(([name, value]) => [`process.env.${name}`, value]),
    ...Object.entries(compiler?.define ?? {}),
  ];
  const define = Object.fromEntries(constants.map(([name, value]) => [name, JSON.stringify(value) ?? "undefined"]));
  const rules = Object.entries(TARGETS).map(([target, condition]) => {
    const aliases = Object.entries(turbopack?.resolveAlias ?? {}).flatMap(([name, alias]) => {
      const to = typeof alias === "string" ? alias : ((alias as Record<string, unknown>)[target] ?? undefined);
      return typeof to === "string" ? [[name, to.startsWith(".") ? path.resolve(to) : to]] : [];
    });
    const conditions = [target, isDev ? "development" : "production"];
    const host: HostOptions = { ...run, environment: { conditions, define, aliases: Object.fromEntries(aliases) } };
    return {
      condition: { all: [condition, { any: [{ not: "foreign" }, { content: /unplugin-literals|use literals/ }] }] },
      loaders: [{ loader: `${OWN_DIST}/loader.js`, options: { ...portable(options), host } }],
    };
  });
  // The loaders of all the rules that match run from last to first, and ours must get the source.
  return { ...turbopack?.rules, [`*.{${SCRIPT_EXTENSIONS.map((each) => each.slice(1)).join()}}`]: rules };
}

export type { Options };
// The second name makes `require()` return the function itself.
export { literals as default, literals as "module.exports" };
