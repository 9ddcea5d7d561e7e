// node playground/esbuild.js && node playground/dist/esbuild/print.mjs
import { build } from "esbuild";
import literals from "unplugin-literals/esbuild";

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["print.ts"],
  outfile: "dist/esbuild/print.mjs",
  bundle: true,
  format: "esm",
  sourcemap: true,
  plugins: [literals()],
});
