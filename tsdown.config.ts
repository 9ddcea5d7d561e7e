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
      index: "src/lib/index.ts",
      std: "src/lib/std/index.ts",
      "std-runtime": "src/lib/std/runtime.ts",
      platform: "src/lib/std/platform.ts",
      macros: "src/lib/macros/index.ts",
    },
  },
  {
    ...shared,
    dts: { oxc: true },
    // Each adapter's types name its bundler's, which the user has installed.
    deps: { neverBundle: ["vite", "rollup", "rolldown", "webpack", "@rspack/core", "esbuild"] },
    plugins: [dropQuotedExport],
    entry: {
      ...Object.fromEntries(adapters.map((name) => [name, `src/hosts/bundlers/${name}.ts`])),
      api: "src/engine/create-engine.ts",
      cli: "src/hosts/cli/main.ts",
      "editor-worker": "src/hosts/editor/thread-main.ts",
    },
  },
  // Node starts a CommonJS file sooner.
  {
    ...shared,
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    entry: { worker: "src/services/worker/process/main.ts" },
  },
  // tsserver loads a plugin with `require`, from the package's `main`.
  {
    ...shared,
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    entry: { tsserver: "src/hosts/editor/tsserver/index.ts" },
  },
]);
