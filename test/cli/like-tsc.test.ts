import { describe, expect, onTestFinished, test } from "vitest";
import { corpus } from "../support/corpora.ts";
import { project, tsconfig } from "../support/project.ts";
import { check, expectSameAsTsc } from "./support.ts";

const WRONG = `export const wrong: string = 1;\n`;
const RELATED = `interface Shape { size: { width: number } }
const other = { size: { width: "" } };
export const a: Shape = other;
export const b: Shape = { size: { width: "" } };
`;
const LONG = `declare function f(a: number): void;\n\tf(() => {\n1;\n2;\n3;\n4;\n5;\n6;\n7;\n});\nexport {};\n`;

const PROJECTS: Record<string, [files: Parameters<typeof project>[0], says: string]> = {
  "no errors": [{ "a.ts": "export const a = 1;" }, ""],
  "one error": [{ "a.ts": WRONG }, "TS2322"],
  "chained messages and related places": [{ "a.ts": RELATED }, "are incompatible"],
  "several files, and a long span": [{ "a.ts": RELATED, "b/c.ts": LONG, "Z.ts": WRONG }, "TS2345"],
  "a syntax error, which hides the rest": [{ "a.ts": "const = ;", "b.ts": WRONG }, "TS1134"],
  "a byte-order mark, CRLF and emoji": [{ "a.ts": `\uFEFF/* 😀é */ ${WRONG}\r\n/* 😀 */ missing;\r\n` }, "TS2304"],
  "a missing import": [{ "a.ts": `"use literals"; import { a } from "./gone.ts"; a();` }, "TS2307"],
  "no inputs": [{}, "TS18003"],
  "an empty list of files": [{ "tsconfig.json": `{ "files": [] }` }, "TS18002"],
  "an unknown option": [{ "a.ts": WRONG, "tsconfig.json": tsconfig({ strikt: true }) }, "strikt"],
  "options that conflict": [{ "a.ts": WRONG, "tsconfig.json": tsconfig({ module: "nodenext" }) }, "TS5109"],
  "missing global types": [{ "a.ts": WRONG, "tsconfig.json": tsconfig({ types: ["gone"] }) }, "TS2688"],
  "a missing base config": [{ "a.ts": WRONG, "tsconfig.json": tsconfig({}, { extends: "./gone.json" }) }, "gone.json"],
  "a listed file that is missing": [{ "tsconfig.json": tsconfig({}, { files: ["gone.ts"] }) }, "TS6053"],
  "a config that does not parse": [{ "a.ts": WRONG, "tsconfig.json": tsconfig().slice(0, -1) }, "TS1005"],
  "checked JavaScript": [{ "a.js": "missing;", "tsconfig.json": tsconfig({ checkJs: true }) }, "TS2304"],
  "an error in declarations": [
    {
      "a.ts": "export const a = Math.random();",
      "tsconfig.json": tsconfig({ declaration: true, isolatedDeclarations: true }),
    },
    "TS9010",
  ],
};

describe("output and exit code are tsc's", () => {
  test.for(Object.entries(PROJECTS))("%s", ([, [files, says]]) => {
    const app = project(files);
    expect(expectSameAsTsc(app, "--noEmit")).toContain(says);
    expectSameAsTsc(app, "--pretty");
  });

  test.for([
    ["-p", "inner"],
    ["--project", "inner/tsconfig.json", "--pretty", "false"],
    ["-p", "gone"],
    ["-p", "empty"],
    ["-p"],
    ["-b", "inner"],
    ["-b", "gone"],
    ["--build", "inner", ".", "--pretty"],
  ])("for %s %s", (words) => {
    const app = project({
      "tsconfig.json": tsconfig({}, { files: ["a.ts"] }),
      "a.ts": WRONG,
      "inner/tsconfig.json": tsconfig(),
      "inner/b.ts": WRONG,
      "empty/.keep": "",
    });
    expect(expectSameAsTsc(app, ...words)).toContain("error");
  });

  test("in a folder below the config", () => {
    const app = project({ "a.ts": WRONG, "deep/b.ts": WRONG });
    expect(expectSameAsTsc({ root: app.at("deep") })).toContain("../a.ts(1,14)");
  });

  test("for the source that zod ships, under everywhere", { timeout: 300_000 }, () => {
    const zod = corpus("zod");
    onTestFinished(zod.remove);
    expect(expectSameAsTsc(zod)).toContain("error TS");
  });
});

describe("project references", () => {
  const solution = (...paths: string[]) => JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });
  const FILES = {
    "tsconfig.json": solution("./web", "./tsconfig.node.json"),
    "tsconfig.node.json": tsconfig({}, { files: ["script.ts"] }),
    "script.ts": WRONG,
    "web/tsconfig.json": tsconfig(),
    "web/main.ts": WRONG,
  };

  test("-b checks each one, and so does a root of only references without it", () => {
    const app = project(FILES);
    const output = expectSameAsTsc(app, "-b");
    expect(output).toMatch(/^web\/main\.ts\(1,14\).*\nscript\.ts\(1,14\).*\n$/);
    expect(check(app)).toEqual({ stdout: output, stderr: "", status: 2 });
  });

  test("one that is missing", () => {
    expect(expectSameAsTsc(project({ ...FILES, "tsconfig.json": solution("./gone", "./web") }), "-b")).toContain(
      "gone",
    );
  });

  test("a cycle", () => {
    const app = project({ "tsconfig.json": solution("./a"), "a/tsconfig.json": solution("..") });
    expect(expectSameAsTsc(app, "-b")).toContain("TS6202");
  });
});

test("finds global types from the config's folder, and not from the working directory", () => {
  const built = project({
    "app/tsconfig.json": tsconfig({ types: ["tool/client", "runner", "./local/env"] }, { include: ["a.ts"] }),
    "app/a.ts": "export const all: string = TOOL + RUNNER + LOCAL;",
    "app/local/env.d.ts": "declare const LOCAL: 1;",
    "app/node_modules/tool/package.json": JSON.stringify({ exports: { "./client": { types: "./globals.d.ts" } } }),
    "app/node_modules/tool/globals.d.ts": "declare const TOOL: 1;",
    "app/node_modules/runner/index.d.ts": "export {};",
    "app/node_modules/@types/runner/index.d.ts": "declare const RUNNER: 1;",
  });
  expect(expectSameAsTsc(built, "-p", "app")).toMatch(/^app.a\.ts\(1,14\): error TS2322[^\n]*\n$/);
});
