// What applications import, with no plugin around it.
import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";
import { project, type Project } from "../support/project.ts";

const node = ({ root }: Project, ...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env: {} });

const BUNDLE: Record<string, (app: Project) => Promise<unknown>> = {
  // With conditions of the user's, esbuild no longer sets `module`.
  esbuild: (app) =>
    build({ entryPoints: [app.at("main.js")], outfile: app.at("out.js"), bundle: true, conditions: [] }),
  rolldown: async (app) => (await rolldown({ input: app.at("main.js") })).write({ file: app.at("out.js") }),
};

const BOTH_WAYS = {
  "required.cjs": `module.exports = require("unplugin-literals/std-runtime");`,
  "main.js": `import { NonZeroU8Value } from "unplugin-literals/std-runtime"; import required from "./required.cjs";
console.log(typeof NonZeroU8Value, NonZeroU8Value === required.NonZeroU8Value);`,
};

test("a class is the same through import and require()", () => {
  expect(node(project(BOTH_WAYS), "main.js").stdout).toBe("function true\n");
});

test.for(Object.keys(BUNDLE))("%s bundles one copy for import and require()", async (bundler) => {
  const app = project(BOTH_WAYS);
  await BUNDLE[bundler](app);
  expect(node(app, "out.js").stdout).toBe("function true\n");
});

test.for(Object.keys(BUNDLE))("%s keeps the guard, which throws", async (bundler) => {
  const app = project({ "main.js": `import "unplugin-literals/use"; console.log("ran");` });
  await BUNDLE[bundler](app);
  const { status, stdout, stderr } = node(app, "out.js");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^Error: .* ran without the unplugin-literals plugin.*--import unplugin-literals\/register/m);
});
