// What users and their tools rely on besides the exports: the manifest, the options and the fields of results.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { createEngine, formatDiagnostic } from "unplugin-literals/api";
import { describe, expect, test } from "vitest";
import { adapter, BUNDLERS, inFolder, loadWebpack } from "../support/bundlers.ts";
import { app, engineFor, HEADER } from "../support/engine.ts";
import { REPO } from "../support/project.ts";

const forBoth = (name) => {
  const esm = `./dist/${name}.js`;
  return { "module-sync": esm, module: esm, require: `./dist/${name}.cjs`, default: esm };
};

test("package.json names the same entries, and each is built", () => {
  const { name, type, main, types, bin, exports } = JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8"));
  expect({ name, type, main, types, bin, exports }).toEqual({
    name: "unplugin-literals",
    type: "module",
    main: "./dist/tsserver.cjs",
    types: "./dist/index.d.ts",
    bin: { literals: "./dist/cli.js" },
    exports: {
      ".": forBoth("index"),
      "./std": forBoth("std"),
      "./std-runtime": forBoth("std-runtime"),
      "./macros": forBoth("macros"),
      "./use": { require: "./dist/use.cjs", default: "./dist/use.js" },
      "./vite": "./dist/vite.js",
      "./rollup": "./dist/rollup.js",
      "./rolldown": "./dist/rolldown.js",
      "./webpack": "./dist/webpack.js",
      "./rspack": "./dist/rspack.js",
      "./esbuild": "./dist/esbuild.js",
      "./next": "./dist/next.js",
      "./nuxt": "./dist/nuxt.js",
      "./astro": "./dist/astro.js",
      "./jest": "./dist/jest.js",
      "./bun": "./dist/bun.js",
      "./loader": "./dist/loader.js",
      "./register": "./dist/register.js",
      "./api": "./dist/api.js",
      "./package.json": "./package.json",
    },
  });
  const files = [
    main,
    types,
    bin.literals,
    ...Object.values(exports).flatMap((to) => (to.default ? Object.values(to) : to)),
  ];
  expect(files.filter((file) => !existsSync(path.join(REPO, file)))).toEqual([]);
});

describe("options", () => {
  function expectRefusals(create, names) {
    for (const [options, message] of [
      [{ timout: 1 }, `there is no option "timout". The options are ${names}`],
      [{ tsconfig: true }, "the tsconfig option must be a path"],
      [{ timeout: 0 }, "the timeout option must be a positive number of milliseconds"],
      [{ timeout: "1" }, "the timeout option must be a positive number of milliseconds"],
    ])
      expect(() => create(options)).toThrow(new TypeError(`unplugin-literals: ${message}`));
  }

  test.for(BUNDLERS)("of the plugin for %s", async (bundler) => {
    const literals = await adapter(bundler);
    const options = { include: ["**/*.ts"], exclude: /vendor/, tsconfig: "tsconfig.json", timeout: 1000 };
    const { root } = app("");
    // These two read a plugin's options when a compiler applies it.
    const compiler = ["webpack", "rspack"].includes(bundler) && (await loadWebpack(bundler));
    const create = (given) =>
      inFolder(root, () => (compiler ? compiler({ context: root, plugins: [literals(given)] }) : literals(given)));
    expect(() => create(options)).not.toThrow();
    expectRefusals(create, "include, exclude, tsconfig, timeout");
  });

  test("of the engine", () => {
    const project = app("");
    const engine = engineFor(project, { tsconfig: "tsconfig.json", timeout: 1000 });
    for (const method of ["transform", "check", "invalidate", "close"]) expect(engine[method]).toBeTypeOf("function");
    expectRefusals(createEngine, "root, tsconfig, timeout");
    expect(() => createEngine({ root: project.root, tsconfig: "gone.json" })).toThrow(
      `unplugin-literals: the tsconfig option names ${project.at("gone.json")}, which does not exist [literals/config]`,
    );
  });
});

describe("the engine's results", () => {
  /** The span of `raw`, which stands on the line after `HEADER`. */
  const spanOf = (main, raw) => {
    const start = main.indexOf(raw);
    return { start, end: start + raw.length, line: 2, column: start - HEADER.length + 1 };
  };

  test("for a converted literal", async () => {
    const main = `${HEADER}export const wait: Duration = "5s";\n`;
    const project = app(main);
    const result = await engineFor(project).transform("main.ts");
    expect(result).toEqual({
      code: main.replace('"use literals";', "").replace('"5s"', "5000"),
      map: expect.objectContaining({
        version: 3,
        sources: [project.at("main.ts")],
        sourcesContent: [main],
        names: [],
        mappings: expect.stringMatching(/^[\w+/,;]+$/),
      }),
      conversions: [
        { ...spanOf(main, '"5s"'), raw: '"5s"', type: "Duration", definedAt: "types.ts:32:14", code: "5000" },
      ],
      diagnostics: [],
      warnings: [],
      dependencies: expect.arrayContaining([project.at("types.ts"), project.at("tsconfig.json")]),
    });
  });

  test("for a file that does not opt in", async () => {
    const code = "export const one = 1;";
    const result = await engineFor(app(code)).transform("main.ts");
    expect(result).toEqual({ code, conversions: [], diagnostics: [], warnings: [], dependencies: [] });
  });

  test("for a bad literal", async () => {
    const main = `${HEADER}export const port: Port = 70000;\n`;
    const project = app(main);
    const engine = engineFor(project);
    const diagnostic = {
      file: project.at("main.ts"),
      ...spanOf(main, "70000"),
      endLine: 2,
      endColumn: 32,
      code: "literals/invalid",
      message: "70000 is not a valid Port: a port is 1 to 65535",
      notes: ["Port is defined at types.ts:4:14"],
      frame: "  2 | export const port: Port = 70000;\n    |                           ^^^^^",
    };
    expect(await engine.transform("main.ts")).toEqual({
      code: main,
      conversions: [],
      diagnostics: [diagnostic],
      warnings: [],
      dependencies: expect.arrayContaining([project.at("types.ts")]),
    });
    expect(await engine.check()).toEqual([diagnostic]);
    expect(formatDiagnostic(diagnostic, project.root)).toBe(
      `main.ts:2:27: ${diagnostic.message} [literals/invalid]\n${diagnostic.frame}\n  ${diagnostic.notes[0]}`,
    );
  });

  test("for an error of TypeScript's", async () => {
    const main = `${HEADER}export const box: { size: number } = { size: "" };\n`;
    const project = app(main);
    const at = (start) => ({
      file: project.at("main.ts"),
      start: HEADER.length + start,
      end: HEADER.length + start + 4,
      line: 2,
      column: start + 1,
      endLine: 2,
      endColumn: start + 5,
      frame: expect.stringContaining(`| ${" ".repeat(start)}^^^^`),
      notes: [],
    });
    expect(await engineFor(project).check()).toEqual([
      {
        ...at(39),
        code: "TS2322",
        message: "Type 'string' is not assignable to type 'number'.",
        related: [{ ...at(20), code: "TS6500", message: expect.stringContaining("The expected type comes from") }],
      },
    ]);
  });

  test("errors with one cause share it", async () => {
    const main = `"use literals"; import type { Port } from "./types.ts"; export const port: Port = 80;`;
    const project = app(main, { "other.ts": main });
    project.edit("types.ts", "integer({ value }) {", `...JSON.parse("{"), integer({ value }) {`);
    const engine = engineFor(project);
    const [first] = (await engine.transform("main.ts")).diagnostics;
    expect(first).toMatchObject({ code: "literals/bad-definition", cause: expect.any(String) });
    expect((await engine.transform("other.ts")).diagnostics).toMatchObject([{ cause: first.cause }]);
  });
});
