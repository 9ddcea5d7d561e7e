import { expect, test } from "vitest";
import { EDITED, expectFailure, expectFixture, fixture, GOOD, NODE, recipe } from "./support.ts";

// webpack's command line is a package of its own, so this stands in for it.
const RUN = `const compiler = require("webpack")({ ...require("./webpack.config.cjs"), cache: { type: "filesystem" } });
const report = (error, stats) => {
  console.log(error ?? stats.toString("errors-warnings"));
  if (error || stats.hasErrors()) process.exitCode = 1;
  else console.log(require("node:child_process").execFileSync(process.execPath, ["dist/main.js"], { encoding: "utf8" }));
};
if (process.argv[2]) compiler.watch({}, report);
else compiler.run((...result) => compiler.close(() => report(...result)));`;

const webpackProject = (files = {}) => fixture({ ...recipe("webpack.config.cjs"), "run.cjs": RUN, ...files });

test("the recipe, with a disk cache", async () => {
  const app = webpackProject();
  await expectFixture(app, () => app.run(NODE, "run.cjs"));
});

test("under thread-loader, the workers share one checker", async () => {
  const app = webpackProject({
    "src/main.ts": `import "./day"; import { summary } from "./values"; console.log(summary);`,
    "src/day.ts": `"use literals"; export const day: Date = "2024-01-01";`,
  });
  app.edit(
    "webpack.config.cjs",
    '"esbuild-loader"',
    '{ loader: "thread-loader", options: { workers: 2, workerParallelJobs: 1 } }, "esbuild-loader"',
  );
  const checkers = app.count(/--api/);
  await expectFixture(app, () => app.run(NODE, "run.cjs"));
  expect(checkers()).toBe(3);
});

test("a watcher sees an edited definition, and one in a new file", async () => {
  const app = webpackProject();
  const host = app.start(NODE, "run.cjs", "watch");
  await host.prints(GOOD);
  app.editDefinition();
  await host.prints(EDITED);
  app.write(
    "src/again.ts",
    `import { defineLiteral } from "unplugin-literals"; import type { Duration } from "./types";
export const again = defineLiteral<Duration>({ string: () => 1 });`,
  );
  await host.prints("duplicate-definition");
  await host.stop();
});

test.for([
  ["a literal", {}, /values\.ts:1:1: .* types already stripped.*\[literals\/stripped\]/],
  [
    "a macro",
    {
      "src/values.ts": `import { concat } from "unplugin-literals/macros";\nexport const summary = concat("v", 0xff);`,
    },
    /values\.ts:2:24: another tool compiled this file.*\[literals\/stripped\]/,
  ],
] as const)("%s in text that was compiled first is refused", async ([, files, message]) => {
  const app = webpackProject(files);
  app.edit(
    "webpack.config.cjs",
    '"esbuild-loader", "unplugin-literals/loader"',
    '"unplugin-literals/loader", "esbuild-loader"',
  );
  expectFailure(await app.run(NODE, "run.cjs"), message);
});
