import path from "node:path";
import { defaultExclude, defineConfig } from "vitest/config";
import { BUILD_INPUTS } from "./test/support/fresh-build.ts";

/** What `npm run test:slow` runs. `npm test` runs all the rest. */
const SLOW = [
  "test/components/**/*.test.ts",
  "test/audit/setting.test.ts",
  "test/corpora/**/*.test.ts",
  "test/bundlers/samples.test.ts",
  "test/cli/{like-tsc,warnings}.test.ts",
  "test/engine/type-hints.test.ts",
  "test/environment/**/*.test.ts",
  "test/editor/**/*.test.ts",
  "test/generators/*.test.ts",
  "test/package/install.test.ts",
  "test/playground/{browser,bundlers,server,tour,typing}.test.ts",
  "test/setup/{components,templates}.test.ts",
  "test/schemas/libraries/*.test.ts",
  "test/**/watch.test.ts",
];

const shared = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  // The built package runs as users get it, not through Vite.
  server: { deps: { external: [/\/dist\//, /literals-test-/] } },
};

const at = (name: string) => path.join(import.meta.dirname, name).replaceAll("\\", "/");

export default defineConfig({
  test: {
    // The default leaves a core idle, and most tests spend their time waiting for another process.
    maxWorkers: "100%",
    globalSetup: "test/support/fresh-build.ts",
    // No test imports these files, so watch mode would not know what they affect.
    forceRerunTriggers: BUILD_INPUTS.flatMap((name) => [at(name), `${at(name)}/**`]),
    watchTriggerPatterns: [{ pattern: /\/test\/samples\//, testsToRun: () => at("test/samples/samples.test.ts") }],
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: [...defaultExclude, ...SLOW, "test/hosts/**"],
        },
      },
      { test: { ...shared, name: "slow", include: SLOW, exclude: [...defaultExclude, "test/hosts/**"] } },
      // What `npm run test:hosts` runs, with tools that it installs.
      {
        test: {
          ...shared,
          name: "hosts",
          include: ["test/hosts/*.test.ts"],
          testTimeout: 400_000,
          globalSetup: "test/hosts/workspace.ts",
        },
      },
    ],
  },
});
