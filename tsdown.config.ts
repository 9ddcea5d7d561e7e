import { existsSync } from "node:fs";
import { defineConfig } from "tsdown";

const adapters = ["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"];
const present = (entries: Record<string, string>) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
const shared = { outDir: process.env.OUT_DIR ?? "dist", fixedExtension: false, target: "node20.19", report: false };

export default defineConfig(
  [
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
      entry: present({
        ...Object.fromEntries(adapters.map((name) => [name, `src/bundlers/${name}.ts`])),
        api: "src/api.ts",
        cli: "src/cli/main.ts",
        worker: "src/engine/evaluate/worker/main.ts",
      }),
    },
  ].filter((config) => Object.keys(config.entry).length),
);
