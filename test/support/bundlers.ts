import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Project } from "./project.ts";

const require = createRequire(import.meta.url);

let loads = 0;

export const BUNDLERS = ["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"] as const;
export type Bundler = (typeof BUNDLERS)[number];

export interface BuildOptions {
  entry?: string;
  options?: Record<string, unknown>;
  minify?: boolean;
  /** Arranges the plugin list, given our plugin and a way to make another. */
  plugins?: (ours: any, make: (options?: object) => any) => any[];
  /** Gets the text of each warning that the bundler shows. */
  onWarning?: (text: string) => void;
}

export const adapter = async (bundler: Bundler) => (await import(`../../dist/${bundler}.js`)).default;

/** Rollup resolves only relative paths, and has no working directory of its own. */
export function nodeResolve() {
  const { ResolverFactory } = require("oxc-resolver");
  const resolver = new ResolverFactory({
    tsconfig: "auto",
    conditionNames: ["import", "default"],
    mainFields: ["module", "main"],
    extensions: [".ts", ".tsx", ".mts", ".cts", ".js"],
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
  });
  return {
    name: "resolve",
    resolveId: (id: string, importer?: string) => (importer ? resolver.resolveFileSync(importer, id).path : null),
  };
}

export function inFolder<T>(folder: string, work: () => T): T {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return work();
  } finally {
    process.chdir(before);
  }
}

export function webpackConfig(
  project: Project,
  bundler: Bundler,
  plugins: unknown[],
  { entry = "main.ts", minify = false }: BuildOptions = {},
): any {
  const rule =
    bundler === "rspack"
      ? {
          loader: "builtin:swc-loader",
          options: { detectSyntax: "auto", jsc: { target: "es2022", transform: { react: { pragma: "h" } } } },
        }
      : {
          loader: require.resolve("esbuild-loader"),
          options: { target: "es2022", tsconfigRaw: { compilerOptions: { jsxFactory: "h" } } },
        };
  return {
    mode: "production",
    context: project.root,
    entry: `./${entry}`,
    target: "node20",
    devtool: "source-map",
    optimization: { minimize: minify, emitOnErrors: false },
    experiments: { outputModule: true },
    output: {
      path: project.at("out"),
      filename: "main.mjs",
      module: true,
      library: { type: "module" },
      chunkFormat: "module",
    },
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
    },
    module: {
      rules: [
        { test: /\.[cm]?tsx?$/, type: "javascript/auto", ...rule },
        { test: /\.png$/, type: "asset/resource", generator: { filename: "[name][ext]" } },
      ],
    },
    plugins,
  };
}

export const loadWebpack = async (bundler: Bundler) =>
  bundler === "rspack" ? (await import("@rspack/core")).rspack : require("webpack");

export async function rollupConfig(
  project: Project,
  plugins: unknown[],
  { entry = "main.ts", minify = false, onWarning }: BuildOptions = {},
): Promise<any> {
  const { default: esbuild } = await import("rollup-plugin-esbuild");
  const compile = esbuild({
    include: /\.[cm]?tsx?$/,
    exclude: [],
    target: "es2022",
    jsxFactory: "h",
    tsconfig: false,
    minify,
    loaders: { ".mts": "ts", ".cts": "ts" },
  });
  return {
    input: project.at(entry),
    plugins: [...plugins, nodeResolve(), compile],
    onwarn: ({ message }: Error) => onWarning?.(message),
    output: { file: project.at("out/main.mjs"), sourcemap: true },
  };
}

async function run(bundler: Bundler, project: Project, settings: BuildOptions) {
  const { entry = "main.ts", minify = false, onWarning } = settings;
  const logLevel = onWarning ? "warn" : "silent";
  const literals = await adapter(bundler);
  const make = (options?: object) => inFolder(project.root, () => literals(options));
  const ours = make(settings.options);
  const plugins = settings.plugins?.(ours, make) ?? [ours];
  const output = { file: project.at("out/main.mjs"), sourcemap: true };
  if (bundler === "vite") {
    const { build, createLogger } = await import("vite");
    const lib = { entry, formats: ["es" as const], fileName: () => "main.mjs" };
    await build({
      root: project.root,
      configFile: false,
      logLevel,
      customLogger: onWarning && { ...createLogger("silent"), warn: onWarning },
      plugins,
      resolve: { tsconfigPaths: true },
      // Vitest sets NODE_ENV, under which Vite would write each element's path into the bundle.
      oxc: { jsx: { development: false } },
      build: { lib, outDir: "out", sourcemap: true, minify },
    });
  } else if (bundler === "rollup") {
    const bundle = await (await import("rollup")).rollup(await rollupConfig(project, plugins, settings));
    await bundle.write(output);
    await bundle.close();
  } else if (bundler === "rolldown") {
    const { build } = await import("rolldown");
    const onLog = (_: string, { message }: { message: string }) => onWarning?.(message);
    await build({ cwd: project.root, input: entry, plugins, logLevel, onLog, output: { ...output, minify } });
  } else if (bundler === "esbuild") {
    const { build } = await import("esbuild");
    const { warnings } = await build({
      absWorkingDir: project.root,
      entryPoints: [entry],
      outfile: output.file,
      bundle: true,
      format: "esm",
      sourcemap: true,
      minify,
      plugins,
      logLevel: "silent",
    }).catch((error) => {
      throw new Error(error.errors?.map(({ text }: { text: string }) => text).join("\n\n") ?? error.message);
    });
    for (const { text } of warnings) onWarning?.(text);
  } else {
    const webpack = await loadWebpack(bundler);
    const stats: any = await new Promise((resolve, reject) =>
      webpack(webpackConfig(project, bundler, plugins, settings), (error: Error | null, result: unknown) =>
        error ? reject(error) : resolve(result),
      ),
    );
    if (onWarning) for (const { message } of stats.toJson({ all: false, warnings: true }).warnings) onWarning(message);
    if (stats.hasErrors())
      throw new Error(
        stats
          .toJson({ all: false, errors: true })
          .errors.map(({ message }: Error) => message)
          .join("\n\n"),
      );
  }
}

/** Builds a project with a real bundler. Throws the bundler's error. */
export async function bundle(bundler: Bundler, project: Project, settings: BuildOptions = {}) {
  await run(bundler, project, settings);
  const file = project.at("out/main.mjs");
  return {
    code: readFileSync(file, "utf8"),
    map: () => JSON.parse(readFileSync(`${file}.map`, "utf8")),
    /** What the bundle prints, from a process of its own. */
    print: () =>
      execFileSync(process.execPath, [file], { encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } }).trim(),
    /** Its exports, in this process. */
    load: () => import(`${pathToFileURL(file)}?${loads++}`),
  };
}

/** The text of the error that a build must fail with. */
export async function failure(bundler: Bundler, project: Project, settings: BuildOptions = {}) {
  const error = await run(bundler, project, settings).then(
    () => Promise.reject(new Error("the build passed")),
    (thrown: Error) => thrown,
  );
  return stripVTControlCharacters(error.message);
}
