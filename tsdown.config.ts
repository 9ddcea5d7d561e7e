import { defineConfig } from "tsdown";
import { packVsix } from "./scripts/pack-vsix.ts";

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

// An import that comes first runs first, but a bundler would hoist oxc's above the check's code.
const checkInstallFirst = {
  name: "check-install-first",
  renderChunk: (code: string, { imports, fileName }: { imports: string[]; fileName: string }) =>
    fileName.endsWith(".js") && imports.some((name) => name.startsWith("oxc-"))
      ? code.replace(/^(#!.*\n)?/, '$1import "./check-install.js";\n')
      : null,
};

const runtime = {
  index: "src/lib/index.ts",
  std: "src/lib/std/index.ts",
  "std-runtime": "src/lib/std/runtime.ts",
  macros: "src/lib/macros/index.ts",
};

// What `require()` finds. Wherever it can load the ES module it does, so that a class exists once. The copy is for
// Jest, and is named in a way that bundlers do not follow.
const requireEntry = (name: string) => `try {
  module.exports = require("./${name}.js");
} catch {
  const { require: load } = module;
  module.exports = load.call(module, "./commonjs/${name}.cjs");
}
`;
const addRequireEntries = {
  name: "add-require-entries",
  generateBundle(this: { emitFile(file: { type: "asset"; fileName: string; source: string }): void }) {
    const add = (fileName: string, source: string) => this.emitFile({ type: "asset", fileName, source });
    for (const name of Object.keys(runtime)) {
      add(`${name}.cjs`, requireEntry(name));
      add(
        `${name}.d.cts`,
        `// @ts-ignore Older module settings do not know that this loads.\nexport * from "./${name}.js";\n`,
      );
    }
    add("use.d.cts", "export {};\n");
  },
};

// TypeScript lists the files of another type only for a content mapper. This one is never run.
const componentLister = {
  name: "component-lister",
  buildStart(this: { emitFile(file: { type: "asset"; fileName: string; source: string }): void }) {
    const manifest = {
      name: "component-lister",
      version: "1.0.0",
      typescript: { contentMapper: { exec: ["node", "-e", ""] } },
    };
    this.emitFile({ type: "asset", fileName: "component-lister/package.json", source: JSON.stringify(manifest) });
  },
};

export default defineConfig([
  // What applications import is built apart, so that it shares no chunk with the engine.
  {
    ...shared,
    platform: "neutral",
    dts: { oxc: true },
    entry: { ...runtime, platform: "src/lib/std/platform.ts", use: "src/lib/use.ts" },
  },
  {
    ...shared,
    platform: "neutral",
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    plugins: [addRequireEntries],
    outputOptions: { chunkFileNames: "commonjs/[name]-[hash].cjs" },
    entry: {
      ...Object.fromEntries(Object.entries(runtime).map(([name, file]) => [`commonjs/${name}`, file])),
      use: "src/lib/use.ts",
    },
  },
  {
    ...shared,
    dts: { oxc: true },
    // Each adapter's types name its bundler's, which the user has installed.
    deps: { neverBundle: ["vite", "rollup", "rolldown", "webpack", "@rspack/core", "esbuild"] },
    plugins: [dropQuotedExport, checkInstallFirst, componentLister],
    entry: {
      ...Object.fromEntries(adapters.map((name) => [name, `src/hosts/bundlers/${name}.ts`])),
      ...Object.fromEntries(["next", "nuxt", "astro"].map((name) => [name, `src/hosts/frameworks/${name}.ts`])),
      ...Object.fromEntries(
        ["jest", "bun", "loader", "register"].map((name) => [name, `src/hosts/loaders/${name}.ts`]),
      ),
      "node-hooks": "src/hosts/loaders/node/hooks-main.ts",
      "engine-server": "src/hosts/remote/server-main.ts",
      "engine-thread": "src/hosts/remote/thread-main.ts",
      api: "src/hosts/api.ts",
      "check-install": "src/services/check-install.ts",
      cli: "src/hosts/cli/main.ts",
      "editor-worker": "src/hosts/editor/thread-main.ts",
      "editor-middleware": "src/hosts/editor/lsp/middleware.ts",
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
  {
    ...shared,
    format: "cjs",
    dts: false,
    checks: { legacyCjs: false },
    deps: { neverBundle: ["vscode"] },
    plugins: [packVsix],
    entry: { extension: "src/hosts/editor/vscode/extension.ts", loader: "src/hosts/editor/vscode/tsserver-loader.ts" },
  },
]);
