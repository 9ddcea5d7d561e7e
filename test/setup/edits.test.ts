// What `literals init` would write, for each shape of config. The commands themselves run in commands.test.ts.
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { planChanges, writeChanges } from "../../src/hosts/cli/setup/changes.ts";
import { hostSteps } from "../../src/hosts/cli/setup/host-steps.ts";
import { readPackageFolder } from "../../src/hosts/cli/setup/package-folder.ts";
import { scriptSteps } from "../../src/hosts/cli/setup/script-steps.ts";
import { editorSteps } from "../../src/hosts/cli/setup/tsconfigs.ts";
import { type Project, project } from "../support/project.ts";

function planFor({ root }: Project) {
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(root);
  const folder = readPackageFolder();
  cwd.mockRestore();
  return planChanges(root, [...hostSteps(folder), ...scriptSteps(folder), ...editorSteps(folder, false)]);
}

/** The project after the edits, which must leave nothing for a second run. */
function edited(files: Parameters<typeof project>[0]) {
  const app = project(files);
  const { changes, left } = planFor(app);
  writeChanges(app.root, changes);
  expect([...planFor(app).changes.keys()]).toEqual([]);
  return { ...app, changed: [...changes.keys()], reasons: left.map(([, reason]) => reason) };
}

const scripts = (all: object, rest = {}) => ({ "package.json": JSON.stringify({ scripts: all, ...rest }, null, 2) });
const from = (entry: string) => `import literals from "unplugin-literals/${entry}";`;
const VITE = from("vite");
const jest = (transformer: string) => `["unplugin-literals/jest", { transformer: ${transformer} }]`;
const TS = String.raw`"\\.tsx?$"`;

// The text between « and » is what the edit adds.
test.each([
  [
    "vite.config.ts",
    `import a from 'a' // why\n«import literals from 'unplugin-literals/vite'\n»\nexport default defineConfig({\n  // first\n  plugins: [«literals(), »a()],\n})\n`,
  ],
  [
    "vite.config.ts",
    `\uFEFFimport a from "a";\r\n«${VITE}\r\n»export default {\r\n\tplugins: [ // all\r\n«\t\tliterals(),\r\n»\t\t// é😀\r\n\t\ta(),\r\n\t],\r\n};`,
  ],
  ["vite.config.js", `// @ts-check\n«${VITE}\n\n»/** Doc. */\nexport default {« plugins: [literals()] »};`],
  [
    "vite.config.ts",
    `«${VITE}\n\n»export default defineConfig(async ({ mode }) => {\n  const f = () => { return 1; };\n  if (mode) return { «plugins: [literals()], »base: "/" };\n  return { plugins: [«literals()»] };\n});`,
  ],
  [
    "vite.config.ts",
    `«${VITE}\n\n»const plugins = [«literals(), »a()];\nconst config = { plugins } satisfies C;\nexport default config;`,
  ],
  [
    "vite.config.ts",
    `import literals from "other";\n«import literalsPlugin from "unplugin-literals/vite";\n»export default { plugins: [«literalsPlugin(), »literals()] };`,
  ],
  [
    "vite.config.ts",
    `// ${VITE}\n«${VITE}\n\n»export default { plugins: [«literals(), »a && b()].filter(Boolean), worker: { plugins: [] } };`,
  ],
  [
    "rollup.config.mjs",
    `«${from("rollup")}\n\n»export default [{ «plugins: [literals()], »input: "a" }, { ...base, plugins: [«literals()»] }];`,
  ],
  [
    "webpack.config.js",
    `"use strict";\nconst path = require("path");\n«const literals = require("unplugin-literals/webpack");\n»module.exports = (env) => ({ plugins: [«literals(), »new (require("a"))()] });`,
  ],
  [
    "tsup.config.ts",
    `«${from("esbuild")}\n\n»export default defineConfig({ «esbuildPlugins: [literals()], »dts: false });`,
  ],
  [
    "build.mjs",
    `import * as esbuild from "esbuild";\n«${from("esbuild")}\n»await esbuild.build({ «plugins: [literals()], »bundle: true });`,
  ],
  ["astro.config.mjs", `«${from("astro")}\n\n»export default defineConfig({« integrations: [literals()] »});`],
  ["nuxt.config.ts", `export default defineNuxtConfig({\n«  modules: ['unplugin-literals/nuxt'],\n»  ssr: 'x',\n})`],
  [
    "next.config.js",
    `«const literals = require("unplugin-literals/next");\n\n»module.exports = «literals()(»withMdx({})«)»;`,
  ],
  ["jest.config.js", `module.exports = { preset: "ts-jest"«, transform: { ${TS}: ${jest('"ts-jest"')} }» };`],
  [
    "jest.config.js",
    `module.exports = { transform: { "css$": "x", "^.+[.](t|j)sx?$": «["unplugin-literals/jest", { transformer: »["@swc/jest", {}]« }]» } };`,
  ],
  [
    "jest.config.js",
    `const own = createDefaultPreset().transform;\nmodule.exports = { transform: { «${TS}: ${jest('"ts-jest"')}, »...own } };`,
  ],
  [
    "jest.config.json",
    `{\n  "preset": "ts-jest"«,\n  "transform": { ${TS}: ["unplugin-literals/jest", { "transformer": "ts-jest" }] }»\n}`,
  ],
  [
    "tsconfig.json",
    `// top\n{\n  "compilerOptions": {\n«    "plugins": [{ "name": "unplugin-literals" }],\n»    /* why */\n    "strict": true,\n  },\n} // end`,
  ],
  ["tsconfig.json", `{ "compilerOptions": { "plugins": [«{ "name": "unplugin-literals" }, »{ "name": "next" }] } }`],
  ["tsconfig.json", `{« "compilerOptions": { "plugins": [{ "name": "unplugin-literals" }] } »}`],
])("%s gains only its lines (%#)", (file, marked) => {
  const app = edited({ [file]: marked.replace(/«[^»]*»/g, "") });
  expect(app.reasons).toEqual([]);
  expect(app.read(file)).toBe(marked.replace(/[«»]/g, ""));
});

test.each([
  ["vite.config.ts", "export default makeConfig();", "its config is computed"],
  ["vite.config.ts", "export default { plugins: all() };", "its plugins are computed"],
  ["vite.config.ts", 'import base from "base"; export default { ...base };', "a spread may set its plugins"],
  ["vite.config.ts", "const c = {}; c.plugins = [a()]; export default c;", "it assigns its plugins later"],
  ["vite.config.ts", "let c = {}; c = other; export default c;", "its config is computed"],
  ["vite.config.ts", `${VITE} export default { plugins: [/* literals() */] };`, "leaves it out"],
  ["vite.config.ts", "export default {", "it does not parse"],
  ["vite.config.ts", Buffer.from("// caf\xe9\nexport default {};", "latin1"), "it is not UTF-8"],
  ["jest.config.js", 'module.exports = { preset: "jest-expo" };', "its preset chooses the transformer"],
  ["jest.config.js", "module.exports = createJestConfig({});", "its config is computed"],
])("%s is left to the user (%#)", (file, text, reason) => {
  const app = edited({ [file]: text });
  expect(app.reasons).toEqual([expect.stringContaining(reason)]);
  expect(app.changed).not.toContain(file);
});

test("a config that builds on another is covered by that one", () => {
  const vitest = 'import base from "./vite.config"; export default mergeConfig(base, {});';
  const app = edited({ "vite.config.ts": "export default {};", "vitest.config.ts": vitest });
  expect([app.changed, app.reasons]).toEqual([["vite.config.ts", "tsconfig.json"], []]);
});

test("a host with no config gets one, and so does one that a script names", () => {
  const app = edited({
    ...scripts(
      { dev: "vite", test: "vitest", unit: "jest", pack: "webpack -c ./tools/prod.js", run: "bun test" },
      { devDependencies: { "ts-jest": "29" } },
    ),
    "tools/prod.js": "module.exports = {};",
    "tsconfig.json": null,
  });
  expect(app.changed.sort()).toEqual([
    "bunfig.toml",
    "package.json",
    "tools/prod.js",
    "tsconfig.json",
    "vite.config.mjs",
  ]);
  expect(JSON.parse(app.read("package.json")).jest.transform).toEqual({
    "\\.tsx?$": ["unplugin-literals/jest", { transformer: "ts-jest" }],
  });
});

test.each([
  ["webpack.config.js", `module.exports = { module: { rules: [{ use: "ts-loader" }] } };`, ["ts-loader checks types"]],
  ["webpack.config.js", `module.exports = { use: { loader: "ts-loader", options: { transpileOnly: true } } };`, []],
  ["rollup.config.js", `import ts from "@rollup/plugin-typescript"; export default {};`, ["compiles files from disk"]],
])("%s: a compiler that cannot work beside the plugin is named", (file, text, reasons) => {
  expect(edited({ [file]: text }).reasons).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
});

test("a host that runs in a subfolder gets the config there", () => {
  const app = edited({
    ...scripts({ web: "vite build web", admin: "(cd admin && vite) && cd own && vite", up: "cd .. && vite" }),
    "web/vite.config.ts": "export default {};",
    "admin/index.html": "",
    "own/package.json": "{}",
  });
  expect(app.changed.sort()).toEqual(["admin/vite.config.mjs", "tsconfig.json", "web/vite.config.ts"]);
});

test.each([
  ["4.1.0", "plugins: [literals()], "],
  ["5.0.0", ""],
])("under Vitest %s, each inline project ends up with the plugin once", (version, added) => {
  const config = (own: string, plain: string) =>
    `export default { ${own}test: { projects: ["a/*", { ${plain}test: {} }, { extends: true }, { ${own}extends: false }] } };`;
  const app = edited({
    "node_modules/vitest/package.json": JSON.stringify({ version }),
    "vitest.config.ts": config("", ""),
  });
  expect(app.read("vitest.config.ts")).toBe(`${VITE}\n\n${config("plugins: [literals()], ", added)}`);
});

test("a tsconfig keeps the plugins that it inherits", () => {
  const app = edited({
    "base.json": '{ "compilerOptions": { "plugins": [{ "name": "a" }] } }',
    "tsconfig.json": '{ "extends": "./base.json" }',
  });
  expect(JSON.parse(app.read("tsconfig.json")).compilerOptions.plugins).toEqual([
    { name: "unplugin-literals" },
    { name: "a" },
  ]);
});

describe("a script", () => {
  const REGISTER = "--import unplugin-literals/register";
  const run = (line: string) => {
    const app = edited({ ...scripts({ it: line }), "lib.json": "{}", "lib/tsconfig.json": "{}" });
    return [JSON.parse(app.read("package.json")).scripts.it, ...app.reasons];
  };

  test.each([
    ["tsc -b && echo tsc 'a && tsc'", "literals check -b && echo tsc 'a && tsc'"],
    [
      "tsc --noEmit -p lib.json; tsc -p lib.json > log",
      "literals check --noEmit -p lib.json; literals build -p lib.json > log",
    ],
    ["vue-tsc --build --force 'tsconfig.json' && a", "literals check --build 'tsconfig.json' && a"],
    ["(cd lib && tsc) && tsc", "(cd lib && literals build) && literals check"],
    ["A=1 npx vue-tsc --build", "A=1 npx literals check --build"],
    ["svelte-check --tsconfig ./tsconfig.json --watch", "literals check -p ./tsconfig.json --watch"],
    ['concurrently "tsc -w" "tsx watch a.ts"', `concurrently "literals check -w" "tsx watch ${REGISTER} a.ts"`],
    ["node --test a.test.ts && node dist/a.js", `node ${REGISTER} --test a.test.ts && node dist/a.js`],

    ["tsc -b --clean && tsc-alias", "tsc -b --clean && tsc-alias"],
  ])("%s becomes %s", (before, after) => expect(run(before)).toEqual([after]));

  test.each([
    ["tsc --noEmit --skipLibCheck", "literals check does not take --skipLibCheck"],
    ["ts-node a.ts", "another runner"],
  ])("%s is left to the user", (line, reason) => expect(run(line)).toEqual([line, expect.stringContaining(reason)]));
});

describe("writing", () => {
  test("a linked config stays a link, with its mode", () => {
    const app = project({ "shared/vite.ts": "export default {};" });
    chmodSync(app.at("shared/vite.ts"), 0o750);
    symlinkSync("shared/vite.ts", app.at("vite.config.ts"));
    writeChanges(app.root, planFor(app).changes);
    expect(lstatSync(app.at("vite.config.ts")).isSymbolicLink()).toBe(true);
    expect(statSync(app.at("shared/vite.ts")).mode & 0o777).toBe(0o750);
    expect(app.read("shared/vite.ts")).toContain("literals()");
  });

  test("a file that fails takes the others back", () => {
    const app = project({ "a.ts": "old" });
    const names = readdirSync(app.root);
    const fresh = { before: undefined, after: "new" };
    const changes = new Map([
      ["a.ts", { before: "old" as string | undefined, after: "new" }],
      ["b.ts", fresh],
      ["missing/c.ts", fresh],
    ]);
    expect(() => writeChanges(app.root, changes)).toThrow("Could not write missing/c.ts, so nothing was changed");
    expect([app.read("a.ts"), readdirSync(app.root)]).toEqual(["old", names]);
  });

  test("an edit during the question is not overwritten", () => {
    const app = project({ "vite.config.ts": "export default {};" });
    const { changes } = planFor(app);
    app.write("tsconfig.json", "{}");
    expect(() => writeChanges(app.root, changes)).toThrow("tsconfig.json has changed since it was read");
    expect(app.read("vite.config.ts")).toBe("export default {};");
  });
});
