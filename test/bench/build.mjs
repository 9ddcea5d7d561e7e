// One cold build with source maps, in the working directory: build.mjs esbuild|webpack PLUGIN-PACKAGE
import { createRequire } from "node:module";
import path from "node:path";

const [bundler, name] = process.argv.slice(2);
const plugins = [(await import(`${name}/${bundler}`)).default()];
const entry = path.resolve("src/main.ts");

if (bundler === "esbuild") {
  const { build } = await import("esbuild");
  await build({ entryPoints: [entry], outfile: "dist/main.js", bundle: true, minify: true, sourcemap: true, plugins });
} else {
  const webpack = createRequire(import.meta.url)("webpack");
  const config = {
    mode: "production",
    entry,
    devtool: "source-map",
    // Terser would take most of the time, and the same for every variant.
    optimization: { minimize: false },
    module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "esnext" } }] },
    plugins,
  };
  webpack(config, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
  });
}
