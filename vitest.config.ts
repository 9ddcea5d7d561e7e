import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The built package runs as users get it, not through Vite.
    server: { deps: { external: [/\/dist\//, /literals-test-/] } },
  },
});
