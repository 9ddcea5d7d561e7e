import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { TSC } from "../cli/support.ts";
import { argumentsOf, EDITED, type Fixture, fixture, GOOD, inTurn, LITERALS, NODE, passing } from "./support.ts";

const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  rootDir: "src",
  outDir: "dist",
  declaration: true,
  sourceMap: true,
  declarationMap: true,
};
const config = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: ["src"], ...rest });

function library(files = {}, options = {}) {
  const app = fixture({
    "tsconfig.json": config(options),
    "src/main.ts": `import { summary } from "./values.js";\nconsole.log(summary);\n`,
    ...files,
  });
  app.edit("src/values.ts", '"./types"', '"./types.js"');
  return app;
}

const build = (app: Fixture, ...words: string[]) => app.run(NODE, LITERALS, ...argumentsOf("npx literals"), ...words);

function written(app: Fixture, folder = "dist") {
  const names = existsSync(app.at(folder)) ? readdirSync(app.at(folder), { recursive: true, encoding: "utf8" }) : [];
  return Object.fromEntries(
    names.filter((name) => name.includes(".")).map((name) => [name, app.read(`${folder}/${name}`)]),
  );
}

test.for(["module", "commonjs"])("the fixture, as %s", async (type) => {
  const app = library({ "package.json": JSON.stringify({ type }) });
  const run = inTurn(
    () => build(app),
    () => app.run(NODE, "dist/main.js"),
  );
  expect(await run()).toEqual(passing(GOOD));
  app.editDefinition();
  expect(await run()).toEqual(passing(EDITED));
  rmSync(app.at("dist"), { recursive: true });
  app.spoil();
  expect(await run()).toEqual({
    status: 1,
    output: expect.stringContaining('src/values.ts(6,22): error TS99001: "2023-02-30" is not a valid Date'),
  });
  expect(written(app)).toEqual({});
});

test.for([
  {},
  { sourceMap: false, inlineSourceMap: true, inlineSources: true, removeComments: true, newLine: "crlf" },
  { module: "commonjs", target: "es2017", declarationDir: "dist/types", sourceRoot: "/sources", emitBOM: true },
  { emitDeclarationOnly: true },
  { noEmitOnError: true },
  { rootDir: ".", jsx: "preserve", declaration: false, declarationMap: false },
])("with no literal to convert, the output is tsc's: %j", async (options) => {
  const app = library(
    {
      "src/main.ts": `import data from "./data.json" with { type: "json" };\n// A comment.\nexport const size: string = data.size;\nexport enum Kind { A }`,
      "src/data.json": '{ "size": 1 }',
      "src/deep/view.tsx": "export const view = async () => <b />;",
      "src/old.cts": "export = 1;",
    },
    { resolveJsonModule: true, jsx: "react", ...options },
  );
  rmSync(app.at("src/values.ts"));
  const ours = { ...(await build(app)), files: written(app) };
  rmSync(app.at("dist"), { recursive: true, force: true });
  expect(ours).toEqual({ ...(await app.run(NODE, TSC)), files: written(app) });
  expect(ours.output).toContain("error TS2322");
});

test("declarations have the converted types, and maps have the source's places", async () => {
  const source = `import "unplugin-literals/use";
import type { Duration, Even } from "./types.js";
const pick = <T>(first: T, _second: T) => first;
declare const known: Duration;
export const later = () => pick(known, "5s"), wait = "2m" as Duration, even: Even = 2, last = 1;
`;
  const app = library({ "src/more.ts": source });
  expect(await build(app)).toEqual({ status: 0, output: "" });
  const files = written(app);
  expect(files["more.d.ts"]).toContain("later: () => Duration, wait: Duration, even: Even, last = 1");
  expect(Object.values(files).join()).not.toContain(app.root);
  expect(files["more.d.ts"] + files["types.d.ts"] + files["more.js"]).not.toMatch(/__literal_|literals\/use/);
  for (const name of ["more.js", "more.d.ts"]) {
    const lines = files[name].split("\n");
    const line = lines.findIndex((text) => text.includes("last"));
    expect(
      originalPositionFor(new TraceMap(files[`${name}.map`]), { line: line + 1, column: lines[line].indexOf("last") }),
    ).toMatchObject({
      source: "../src/more.ts",
      line: 5,
      column: source.split("\n")[4].indexOf("last"),
    });
  }
});

test("-b builds references first, and warns of an import by path from another package", async () => {
  const types = fixture().read("src/types.ts");
  const app = library({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }] }),
    "tsconfig.app.json": config({}, { references: [{ path: "lib" }] }),
    "lib/package.json": JSON.stringify({ name: "lib", type: "module", exports: "./dist/index.js" }),
    "lib/tsconfig.json": config({ composite: true }),
    "lib/src/types.ts": types,
    "lib/src/index.ts": `export * from "./types.js"; export const FOUR = 4;`,
    "src/types.ts": `export type { Duration, Even } from "lib";`,
    "node_modules/.keep": "",
  });
  symlinkSync(app.at("lib"), app.at("node_modules/lib"));
  expect(await build(app, "-b")).toEqual(
    passing("src/values.ts(7,24): warning TS99130: the output imports lib/src/types.ts"),
  );
  expect(await app.run(NODE, "dist/main.js")).toEqual(passing(GOOD));
});

test("-w writes again after an edit of a definition", async () => {
  const app = library();
  const host = app.start(NODE, LITERALS, "build", "-w");
  await host.prints("Found 0 errors");
  expect(app.read("dist/values.js")).toContain("wait = 5000");
  app.editDefinition();
  await expect.poll(() => app.read("dist/values.js"), { timeout: 30_000 }).toContain("wait = 35");
  app.spoil();
  await host.prints(/TS99001[^]*Found 1 error/);
  await host.stop();
});
