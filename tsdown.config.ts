import { defineConfig } from "tsdown";

const adapters = ["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"];
const shared = { fixedExtension: false, target: "node20.19", report: false };

// TypeScript before 5.6 cannot parse an export with a quoted name.
const dropQuotedExport = {
  name: "drop-quoted-export",
  generateBundle(_: unknown, bundle: Record<string, { fileName: string; code?: string }>) {
    for (const file of Object.values(bundle)) {
      if (file.fileName.endsWith(".d.ts")) file.code = file.code!.replace(/, literals as "module\.exports"/, "");
    }
  },
};

export default defineConfig([
  // What applications import is built apart, so that it shares no chunk with the engine.
  {
    ...shared,
    platform: "neutral",
    dts: { oxc: true },
    entry: {
      index: "src/index.ts",
      std: "src/std/index.ts",
      "std-runtime": "src/std/runtime.ts",
      platform: "src/std/platform.ts",
      macros: "src/macros/index.ts",
    },
  },
  {
    ...shared,
    dts: { oxc: true },
    // Each adapter's types name its bundler's, which the user has installed.
    deps: { neverBundle: ["vite", "rollup", "rolldown", "webpack", "@rspack/core", "esbuild"] },
    plugins: [dropQuotedExport],
    // Every build loads these, and Node takes longer over a file than over the code in it.
    outputOptions: { codeSplitting: { groups: [{ name: "session", test: /bundlers[\\/](?:core|rollup-like)\.ts$/ }] } },
    entry: {
      ...Object.fromEntries(adapters.map((name) => [name, `src/bundlers/${name}.ts`])),
      api: "src/api.ts",
      early: "src/engine/resolve/early.ts",
      parse: "src/engine/discover/parse.ts",
      cli: "src/cli/main.ts",
      "editor-worker": "src/editor/worker.ts",
    },
  },
  // Node starts a CommonJS file sooner.
  {
    ...shared,
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    entry: { worker: "src/engine/evaluate/worker/main.ts" },
  },
  // tsserver loads a plugin with `require`, from the package's `main`.
  {
    ...shared,
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    entry: { tsserver: "src/editor/tsserver/index.ts" },
  },
]);
