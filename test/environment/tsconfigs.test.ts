import { readFileSync, realpathSync } from "node:fs";
import { API } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { orUndefined } from "../../src/model/debug.ts";
import { withoutBom } from "../../src/model/source.ts";
import { Tsconfigs } from "../../src/services/files/tsconfigs.ts";
import { project } from "../support/project.ts";

// Configs are read without the checker, so that a plugin with nothing to do starts none. These hold the two together.

const api = new API({ cwd: process.cwd() });
afterAll(() => api.close());

const base = (target: string, rest = {}) => JSON.stringify({ compilerOptions: { target }, ...rest });
const FILES = {
  "a.ts": "",
  "base.json": base("es2020"),
  bare: base("es2021"),
  "bare.json": base("es2019"),
  "base.v2.json": base("es2018"),
  "commented.jsonc": `// a\n${base("es2017")}`,
  "folder/tsconfig.json": base("es2016", { extends: "../base" }),
  "folder.json": base("es2015"),
  "only/tsconfig.json": base("es2016"),
  "real/deep/linked.json": JSON.stringify({ extends: "../base.json" }),
  "real/base.json": base("es2023"),
  "node_modules/shared/package.json": '{ "exports": { "./strict": "./configs/strict.json" } }',
  "node_modules/shared/configs/strict.json": base("es2024", { extends: "./inner" }),
  "node_modules/shared/configs/inner.json": "{}",
  "node_modules/field/package.json": '{ "tsconfig": "main.json" }',
  "node_modules/field/main.json": base("es2022"),
};

const BASES = [
  "./base",
  "./base.json",
  ".\\base",
  "./bare",
  "./base.v2",
  "./commented.jsonc",
  "./folder",
  "./folder/tsconfig",
  "./only",
  "./only/",
  "./only/../base",
  "../app/base",
  "./link/linked.json",
  "./gone",
  "shared/strict",
  "field",
  "<root>/base.json",
  "<root>/base",
  "${configDir}/base.json",
  ["./bare.json", "./folder/tsconfig.json"],
  null,
];
const REFERENCES = [
  "./only",
  "only/",
  "only\\tsconfig.json",
  "./base.json",
  "./base",
  "./folder",
  "<root>/only",
  "./link/linked.json",
  "${configDir}/only",
];
const TEXTS = [
  '\uFEFF{ "extends": "./base" }',
  '{ /* "extends": "./bare" */ "extends": "./base", // "\n }',
  '{ "extends": "./bare", "extends": "./base" }',
  '{ "\\u0065xtends": ".\\/base" }',
  '{ "extends": "./b\\x61se" }',
  '{\u00a0"extends":\f"./base" }',
  '{ // a\r"extends": "./base" }',
  '{ "extends": "./base", "watchOptions": {}, "size": 0x10 }',
  '{ "references": [{ "path": "./only", },], }',
  ...BASES.map((each) => JSON.stringify({ extends: each })),
  ...REFERENCES.map((path) => JSON.stringify({ references: [{ path }] })),
];

test.for(TEXTS)("%j is read as TypeScript reads it", (text) => {
  const app = project(FILES);
  app.link("link", app.at("real/deep"));
  app.write("tsconfig.json", text.replace("<root>", app.root));
  const file = app.at("tsconfig.json");
  const read = (name: string) => orUndefined("reading a config", () => withoutBom(readFileSync(name, "utf8")));
  const ours = new Tsconfigs({ text: read } as never, app.root, undefined).read(file)!;
  const { program } = api.createSnapshot({ openProjects: [file] }).getConfiguredProject(file)!;
  const { options, projectReferences = [] } = api.parseConfigFile(file);
  const existing = (names: readonly string[]) => [...new Set(names.filter((name) => read(name) !== undefined))].sort();
  const target = ours.settings.target?.value as string | undefined;
  expect({
    chain: existing(ours.chain),
    references: existing(ours.references),
    // TypeScript numbers its targets by their year.
    target: target && Number(target.slice(2)) - 2013,
  }).toEqual({
    chain: existing([file, ...program.getConfigFileNames()]),
    references: existing(
      projectReferences.map(({ path }) => (path.endsWith(".json") ? path : `${path}/tsconfig.json`)),
    ).map((name) => realpathSync(name)),
    target: options.target,
  });
});
