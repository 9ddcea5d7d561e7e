// npx rollup -c playground/rollup.config.js && node playground/dist/rollup/print.mjs
import path from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import esbuild from "rollup-plugin-esbuild";
import literals from "unplugin-literals/rollup";

export default {
  input: path.join(import.meta.dirname, "print.ts"),
  output: { file: path.join(import.meta.dirname, "dist/rollup/print.mjs"), sourcemap: true },
  // literals() reads the types, so it stands before the plugin that strips them.
  plugins: [literals(), nodeResolve(), esbuild({ target: "es2022" })],
};
