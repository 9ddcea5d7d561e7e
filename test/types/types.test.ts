import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const cwd = fileURLToPath(new URL("../..", import.meta.url));

// The cases import the package by name, so they check the built declarations that users get.
test.each(["typescript", "typescript5"])("%s accepts the type cases", { timeout: 60_000 }, (checker) => {
  const args = [`node_modules/${checker}/bin/tsc`, "--project", "test/types/cases"];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect(stdout + stderr).toBe("");
  expect(status).toBe(0);
});
