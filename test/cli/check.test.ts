import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { app, HEADER } from "../support/engine.ts";
import { EVERYWHERE, positionOf, project, REPO, tsconfig, TYPES } from "../support/project.ts";
import { check, literals, PASSED, placesIn, run, TSC } from "./support.ts";

const BAD = `${HEADER}export const port: Port = 70000;\n`;

/** Asserts all errors of main.ts, each as the text that it points at and its code. */
function expectPlaces(main: string, expected: [at: string, code: string][], files = {}) {
  const { stdout, status } = check(app(main, files));
  const text = main.replace("\uFEFF", "");
  expect(placesIn(stdout)).toEqual(expected.map(([at, code]) => `main.ts:${positionOf(text, at)} ${code}`));
  expect(status).toBe(expected.length > 0 ? 2 : 0);
  return stdout;
}

describe("the converted program is checked", () => {
  test("valid literals pass, though tsc rejects them", () => {
    const built = app(`${HEADER}export const port: Port = 8080, even = new Even(2).add(4), url: URL = "https://a.b";`);
    expect(run(built, TSC).status).toBe(2);
    expect(check(built)).toEqual(PASSED);
  });

  test("a call's second bad argument shows behind a valid literal", () => {
    const output = expectPlaces(`${HEADER}declare function f(a: Even, b: string): void;\nf(2, 3);`, [["3)", "TS2345"]]);
    expect(output).toContain("Argument of type 'number' is not assignable to parameter of type 'string'.");
  });

  test("a number variable is not a Port", () => {
    const main = `${HEADER}let plain = 80;\nexport const port: Port = plain;`;
    expect(expectPlaces(main, [["port:", "TS2322"]])).toContain("Type 'number' is not assignable to type 'Port'.");
  });

  test("a file that has not opted in keeps its error", () => {
    const main = `import type { Port } from "./types.ts";\nexport const port: Port = 80;`;
    expectPlaces(main, [["port:", "TS2322"]]);
    expectPlaces(main, [], EVERYWHERE);
  });

  test("-p keeps the everywhere of a solution, and takes a config that none references", () => {
    const everywhere = { literals: { everywhere: true } };
    const built = app(BAD.replace('"use literals";', ""), {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }], ...everywhere }),
      "tsconfig.app.json": tsconfig(),
      "configs/apart.json": tsconfig({}, { include: ["../*.ts"], ...everywhere }),
    });
    for (const config of ["tsconfig.app.json", "configs/apart.json"])
      expect(placesIn(check(built, "-p", config).stdout)).toEqual(["main.ts:2:27 TS99001"]);
  });

  test("a conversion changes the type that another file sees", () => {
    const given = `${HEADER}declare const given: Port | undefined;\nexport const port = given ?? 80;`;
    const main = `import type { Port } from "./types.ts";\nimport { port } from "./given.ts";\nexport const p: Port = port;`;
    expectPlaces(main, [], { "given.ts": given });
  });

  test("the strictest options find nothing in what the check adds", () => {
    const options = { noUnusedLocals: true, noUnusedParameters: true, declaration: true, isolatedDeclarations: true };
    const main = `"use literals";
      import type { U8 } from "unplugin-literals/std";
      const eight = 8;
      export const byte: U8 = eight;
      export const all: { eight: U8; url: URL } = { eight, url: "https://a.b" };
      export function f(size: U8 = 1): U8 { return size; }`;
    const config = tsconfig({ ...options, erasableSyntaxOnly: true, module: "nodenext", moduleResolution: "nodenext" });
    expect(check(project({ "main.ts": main, "tsconfig.json": config }))).toEqual(PASSED);
  });

  test.for([
    ["LF", "", "\n"],
    ["a byte-order mark and CRLF", "\uFEFF", "\r\n"],
  ])("positions are those of the user's text, with %s", ([, mark, end]) => {
    const main = `${mark}${HEADER.trim()} const a: Port = 1, first: string = a;
/* 😀 */ const b: [Even, Duration, string] = [2, "5s", 33], c: Port = 0;
const six = 6, d: { six: Even; e: string } = { six, /* 𝒳 */ e: 44 }; missing;`.replaceAll("\n", end);
    expectPlaces(main, [
      ["first", "TS2322"],
      ["33", "TS2322"],
      ["= |0", "TS99001"],
      ["e: 44", "TS2322"],
      ["missing", "TS2304"],
    ]);
  });

  test("a referenced project's definitions serve before it is built, and nothing is written", () => {
    const library = { composite: true, noEmit: false, outDir: "out", allowImportingTsExtensions: false };
    const built = project({
      "tsconfig.json": tsconfig({}, { files: ["main.ts"], references: [{ path: "./lib" }] }),
      "lib/tsconfig.json": tsconfig(library),
      "lib/types.ts": TYPES["types.ts"],
      "lib/own.ts": BAD.replace("types.ts", "types.js"),
      "main.ts": `${BAD.replace("./types.ts", "./lib/types.js")}export const good: Port = 1;`,
    });
    expect(placesIn(check(built, "-b").stdout)).toEqual(["lib/own.ts:2:27 TS99001", "main.ts:2:27 TS99001"]);
    expect(placesIn(check(built).stdout)).toEqual(["main.ts:2:27 TS99001"]);
    expect(existsSync(built.at("lib/out"))).toBe(false);
  });
});

describe("our errors", () => {
  const MESSAGE = "70000 is not a valid Port: a port is 1 to 65535";

  test("have tsc's form, and stand alone on their literal", () => {
    expect(check(app(BAD))).toEqual({
      stdout: `main.ts(2,27): error TS99001: ${MESSAGE} [literals/invalid]\n  Port is defined at types.ts:4:14\n`,
      stderr: "",
      status: 2,
    });
  });

  test("at a cast are not silenced by a comment, as the build's are not", () => {
    const main = `${HEADER}// @ts-ignore\nexport const port = 70000 as Port;`;
    expect(expectPlaces(main, [["70000", "TS99001"]])).toContain(MESSAGE);
  });

  test("are underlined by --pretty", () => {
    const plain = check(app(BAD), "--pretty").stdout.replace(/\x1b\[\d+m/g, "");
    expect(plain).toContain(`main.ts:2:27 - error TS99001: ${MESSAGE} [literals/invalid]\n`);
    expect(plain).toContain(`2 export const port: Port = 70000;\n${" ".repeat(28)}~~~~~\n`);
    expect(plain).toContain("Found 1 error in main.ts:2");
  });

  test("are data under --format json, beside TypeScript's", () => {
    const built = app(`${BAD}missing;`);
    const file = built.at("main.ts").replaceAll("\\", "/");
    const { stdout, status } = check(built, "--format", "json");
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        file,
        line: 2,
        column: 27,
        endLine: 2,
        endColumn: 32,
        code: "literals/invalid",
        number: 99001,
        message: MESSAGE,
      },
      { file, line: 3, column: 1, code: "TS2304", number: 2304, message: "Cannot find name 'missing'." },
    ]);
    expect(check(app(""), "--format=json")).toEqual({ ...PASSED, stdout: "[]\n" });
  });

  test("a definition that prints does not spoil the JSON", () => {
    const types = TYPES["types.ts"].replace("return Number(value);", `console.log("noise"); return Number(value);`);
    const { stdout } = check(app(BAD.replace("70000", "80"), { "types.ts": types }), "--format", "json");
    expect(stdout).toBe("[]\n");
  });

  test("--timeout stops a handler that hangs", () => {
    const types = TYPES["types.ts"].replace("if (value < 1n", "for (; value; );\nif (value < 1n");
    const { stdout } = check(app(BAD, { "types.ts": types }), "--timeout", "1000");
    expect(stdout).toMatch(/^main\.ts\(2,27\): error TS99007: .*1000 ms.*\[literals\/timeout\]/);
  });

  test("a misspelled setting is reported in the config", () => {
    const config = tsconfig({}, { literals: { everywere: true } });
    const { stdout } = check(app("export {};", { "tsconfig.json": config }));
    expect(placesIn(stdout)).toEqual([`tsconfig.json:${positionOf(config, '"literals"')} TS99016`]);
    expect(stdout).toContain('"literals" must be { "everywhere": true }');
  });
});

describe("the command line", () => {
  test.for([
    [["--outDir", "x"], "TS5023: literals check has no option '--outDir'"],
    [["--strict"], "TS5023: literals check has no option '--strict'"],
    [["--noEmit", "false"], "TS5023: literals check never writes files"],
    [["--format", "xml"], "TS6046: Argument for '--format' option must be 'text' or 'json'"],
    [["--timeout", "soon"], "TS6046: Argument for '--timeout' option must be a positive number"],
    [["main.ts"], "TS5042: literals check takes a project, not files such as 'main.ts'"],
    [[], "TS5081: Cannot find a tsconfig.json file"],
  ] as const)("refuses %j", ([words, message]) => {
    const result = check(project({ "tsconfig.json": null }), ...words);
    expect(result).toEqual({ stdout: expect.stringContaining(`error ${message}`), stderr: "", status: 1 });
  });

  test("refuses in JSON when that was asked for", () => {
    const { stdout } = check(project({}), "--strict", "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject([{ code: "TS5023", message: expect.stringContaining("'--strict'") }]);
  });

  test("has help and a version", () => {
    const here = { root: REPO };
    const { version } = JSON.parse(readFileSync(`${REPO}/package.json`, "utf8"));
    expect(check(here, "--version")).toEqual({ ...PASSED, stdout: `${version}\n` });
    expect(literals(here, "--help")).toEqual({ ...PASSED, stdout: expect.stringContaining("literals explain <file>") });
    expect(literals(here, "chekc")).toMatchObject({ stderr: expect.stringContaining("no command 'chekc'"), status: 1 });
    expect(literals(here, "lsp")).toMatchObject({ stderr: expect.stringContaining("literals lsp --stdio"), status: 1 });
  });
});

test("the error for a built-in type does not say where that is defined", () => {
  const { stdout, status } = check(app(`"use literals";\nexport const home: URL = "/a";`));
  expect(stdout).toMatch(/^main\.ts\(2,26\): error TS99001: "\/a" is not a valid URL[^\n]*\[literals\/invalid\]\n$/);
  expect(status).toBe(2);
});
