import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { node, PLAYGROUND } from "./support.ts";
import { VALUES } from "./values.ts";

// All that webpack-cli would do with the config.
const WEBPACK = `require("webpack")(require("./playground/webpack.config.cjs"), (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
});`;

// These run in the checkout, where the package's name resolves only by self-reference.
test.each([
  ["rollup", ["node_modules/rollup/dist/bin/rollup", "-c", "playground/rollup.config.js"], "print.mjs"],
  ["esbuild", ["playground/esbuild.js"], "print.mjs"],
  ["webpack", ["--input-type=commonjs", "-e", WEBPACK], "print.cjs"],
])("%s builds the examples, and the output gives their values", (bundler, command, name) => {
  const file = path.join(PLAYGROUND, "dist", bundler, name);
  rmSync(file, { force: true });
  const build = node(command);
  expect(build.status, build.output).toBe(0);

  const { status, stdout, output } = node([file]);
  expect(status, output).toBe(0);
  const entries = stdout.trim().split(/\n(?=\w+\.\w+ = )/);
  expect(Object.fromEntries(entries.map((entry) => entry.split(/ = ([^]*)/, 2)))).toEqual(VALUES);

  const code = readFileSync(file, "utf8");
  const buildTime = [
    "a port is 1 to 65535",
    "fit in 32 bits",
    "the units are",
    "ZodError",
    "never closed",
    "one literal",
  ];
  expect(buildTime.filter((text) => code.includes(text))).toEqual([]);
});
