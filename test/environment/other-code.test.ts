import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { expect, test } from "vitest";
import { adapter, bundle } from "../support/bundlers.ts";
import { engineFor, lineOf } from "../support/engine.ts";
import { type Project, project } from "../support/project.ts";
import { BOTH, definition } from "./support.ts";

const installed = (name: string, manifest: object, files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries({ "package.json": JSON.stringify({ name, ...manifest }), ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

const SIDES = { browser: "./browser.js", default: "./node.js" };
const sides = (prefix: string) => ({ "browser.js": `${prefix} "browser";`, "node.js": `${prefix} "node";` });

const PACKAGES = {
  ...installed(
    "outer",
    { type: "module", main: "index.js", dependencies: { inner: "1", old: "1" }, imports: { "#side": SIDES } },
    {
      "index.js": `import a from "#side"; import b from "inner"; import c from "old"; export default [a, b, c].join();`,
      ...sides("export default"),
    },
  ),
  ...installed("inner", { type: "module", exports: SIDES }, sides("export default")),
  ...installed(
    "dual",
    { exports: { browser: { import: "./browser.mjs", require: "./browser.js" }, default: "./node.js" } },
    { ...sides("module.exports ="), "browser.mjs": 'export default "browser";' },
  ),
  ...installed(
    "old",
    { main: "index.js", browser: { "./node.js": "./browser.js", "./extra.js": false } },
    {
      "index.js": `module.exports = [require("./node"), require("dual"), require("./extra").name ?? "empty"].join();`,
      "extra.js": 'exports.name = "extra";',
      ...sides("module.exports ="),
    },
  ),
};

/** Each builds for browsers, and gives its warnings. */
const BUILDS = {
  async esbuild({ root }: Project) {
    const plugins = [(await adapter("esbuild"))()];
    const options = { outfile: "out/main.mjs", bundle: true, format: "esm", logLevel: "silent" } as const;
    const { warnings } = await esbuild({ ...options, absWorkingDir: root, entryPoints: ["main.ts"], plugins });
    return warnings.map(({ text }) => text);
  },
  async vite({ root }: Project) {
    const warnings: string[] = [];
    const lib = { entry: "main.ts", formats: ["es" as const], fileName: () => "main.mjs" };
    const rolldownOptions = { onwarn: ({ message }: { message: string }) => void warnings.push(message) };
    const plugins = [(await adapter("vite"))()];
    await vite({ root, logLevel: "silent", plugins, build: { lib, outDir: "out", rolldownOptions } });
    return warnings.filter((text) => text.includes("literals/"));
  },
};

const usingOuter = (files = {}) =>
  project({ ...PACKAGES, "main.ts": BOTH, "def.ts": definition("outer", 'import outer from "outer";'), ...files });

test.for(["esbuild", "vite"] as const)("the imports inside a package lead where %s takes them", async (bundler) => {
  const app = usingOuter();
  expect(await BUILDS[bundler](app)).toEqual([]);
  const value = "browser,browser,browser,browser,empty";
  expect(execFileSync(process.execPath, [app.at("out/main.mjs")], { encoding: "utf8" })).toBe(`${value} ${value}\n`);
});

test("a package's file that needs a browser gives way to Node's, with a warning", async () => {
  const app = usingOuter({ "node_modules/inner/browser.js": "export default document.title;" });
  expect(await BUILDS.esbuild(app)).toEqual([
    expect.stringMatching(/^def.ts:4:14: T runs other code.*"inner" in node_modules\/outer\/index.js.*other-code/),
  ]);
  expect(app.read("out/main.mjs")).toContain('"browser,node,browser,browser,empty"');
});

test.for(["vite", "rollup", "rolldown", "esbuild"] as const)(
  "a file that a plugin of %s replaces gets a warning",
  async (bundler) => {
    const app = project({
      "main.ts": BOTH,
      "def.ts": definition("a + b", 'import { a } from "./swapped.js"; import { b } from "./same.js";'),
      "swapped.js": 'export const a = "disk";',
      "same.js": 'export const b = "b";',
    });
    const filter = /(?:swapped|same)\.js$/;
    const handler = (file: string) => readFileSync(file, "utf8").replace("disk", "plugin");
    const setup = (build: any) => build.onLoad({ filter }, ({ path }: any) => ({ contents: handler(path) }));
    const swap = {
      name: "swap",
      ...(bundler === "esbuild" ? { setup } : { load: { filter: { id: filter }, handler } }),
    };
    const warnings: string[] = [];
    await bundle(bundler, app, { plugins: (ours) => [ours, swap], onWarning: (text) => warnings.push(text) });
    expect(warnings.filter((text) => text.includes("other-code"))).toEqual([
      expect.stringMatching(/def.ts:4:14: T runs other code.*"swap" replaces swapped.js/),
    ]);
  },
);

test("a module that only a plugin supplies is an error", async () => {
  const app = project({ "main.ts": BOTH, "def.ts": definition("a", 'import { a } from "virtual:a";') });
  const supply = {
    name: "supply",
    resolveId: (id: string) => (id === "virtual:a" ? "\0a" : null),
    load: (id: string) => (id === "\0a" ? 'export const a = "a";' : null),
  };
  await expect(bundle("rolldown", app, { plugins: (ours) => [ours, supply] })).rejects.toThrow(
    /def.ts:1:20: cannot resolve "virtual:a" to a file/,
  );
});

test("set-up that only the entry imports gets a warning, until the definition imports it", async () => {
  const head = 'import { Decimal } from "decimal.js"; import { z } from "zod"; import { add, list } from "./list.ts";';
  const app = project(
    {
      "main.ts": `${BOTH}\nimport "./setup.ts"; ${head}\nconsole.log(new Decimal(1).add(2), list);\nz.config({});`,
      "def.ts": definition('new Decimal("2.669").toFixed(2) + list + z.string().parse("")', head),
      "list.ts": "export const list: string[] = []; export const add = (x: string) => list.push(x);",
      "setup.ts": `${head}\nDecimal.set({ rounding: Decimal.ROUND_DOWN });\nadd("!");`,
      "def.test.ts": `${head}\nDecimal.set({ precision: 1 });`,
    },
    { packages: ["decimal.js", "zod"] },
  );
  const engine = engineFor(app);
  expect((await engine.transform("main.ts")).warnings.map(lineOf(app))).toEqual(
    [2, 3].map((line) => expect.stringMatching(`^setup.ts:${line}:1: .*does not import this one.*skipped-setup`)),
  );
  app.write("def.ts", `import "./setup.ts"; ${app.read("def.ts")}`);
  engine.invalidate("def.ts");
  expect(await engine.transform("main.ts")).toMatchObject({ warnings: [], conversions: [{ code: '"2.66!"' }] });
});
