import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../dist/api.js";
import { bundle } from "../support/bundlers.ts";
import { app, engineFor, errorsOf, expectErrors, HEADER } from "../support/engine.ts";
import { tsconfig } from "../support/project.ts";

const IMPORT = `import { type Brand, defineLiteral } from "unplugin-literals";\n`;
/** A file that defines the brand `name`, with `body` as its integer handler. */
const brand = (name: string, body: string, before = "") =>
  `${IMPORT}${before}\nexport type ${name} = Brand<number, "${name}">;\nexport const ${name} = defineLiteral<${name}>({ async integer({ value }) { ${body} } });`;
const use = (name: string, ...literals: string[]) =>
  `"use literals"; import type { ${name} } from "./def.ts";\n${literals.map((literal, n) => `export const v${n}: ${name} = ${literal};`).join("\n")}`;

test("an error gives its position, reason, code, source line and definition", async () => {
  const project = app(`${HEADER}const port: Port = 70000;`);
  const { diagnostics } = await engineFor(project).transform("main.ts");
  expect(formatDiagnostic(diagnostics[0], project.root)).toBe(
    [
      "main.ts:2:20: 70000 is not a valid Port: a port is 1 to 65535 [literals/invalid]",
      "  2 | const port: Port = 70000;",
      "    |                    ^^^^^",
      "  Port is defined at types.ts:4:14",
    ].join("\n"),
  );
});

test("a definition may stand in a workspace package, as source behind a link", async () => {
  const main = `"use literals"; import { Id } from "ids"; const id: Id = 7; export const seen = [id instanceof Id, id.n];`;
  const project = app(main, {
    "../ids/package.json": '{ "name": "ids", "type": "module", "exports": "./src/index.ts" }',
    "../ids/src/index.ts": `${IMPORT}export class Id { constructor(readonly n: number) {} }
      const hidden = defineLiteral({ integer: ({ value }) => Number(value), into: (n: number) => new Id(n) });`,
  });
  project.link("node_modules/ids", project.at("../ids"));
  project.link("../ids/node_modules", project.at("node_modules"));
  expect((await (await bundle("vite", project)).load()).seen).toEqual([true, 7]);
});

test("two definitions for one type are an error that names both, where a literal needs the type", async () => {
  const other = `${IMPORT}import type { Port } from "./types.ts";\nexport const second = defineLiteral<Port>({ integer: () => 1 });`;
  const project = app(`${HEADER}const e: Even = 2;\nconst p: Port = 80;`, { "other.ts": other });
  const { diagnostics } = await engineFor(project).transform("main.ts");
  expect(diagnostics).toMatchObject([{ line: 3, column: 17, code: "literals/duplicate-definition" }]);
  expect(diagnostics[0].notes.toSorted()).toEqual([
    "Port is defined at other.ts:3:14",
    "Port is defined at types.ts:4:14",
  ]);
});

describe("what runs in the build", () => {
  test("only the declarations that a definition depends on", async () => {
    const before = `import "./style.css"; import { writeFileSync } from "node:fs"; import { LIMIT } from "./barrel.ts";
      const title = document.title, twice = (n: number) => n * 2;
      function main() { writeFileSync(new URL("ran", import.meta.url), title); } main(); await fetch("/config");`;
    const project = app(use("N", "1"), {
      "def.ts": brand("N", "return twice(LIMIT);", before),
      "barrel.ts": `export * from "./loud.ts"; export * from "./limit.ts"; throw new Error("the barrel ran");`,
      "loud.ts": `export const loud = 1; throw new Error("loud ran");`,
      "limit.ts": `export const LIMIT = [21][0]; window.alert("hi");`,
    });
    expect((await engineFor(project).transform("main.ts")).conversions).toMatchObject([{ code: "42" }]);
    expect(existsSync(project.at("ran"))).toBe(false);
  });

  test("and the statements that fill them in", async () => {
    const before = `const taken = new Set<number>(); taken.add(1); for (const n of [2, 3]) taken.add(n); [4].forEach((n) => taken.add(n));
      function reserve(n: number) { taken.add(n); } reserve(5); let extra: number; extra = 100;
      setInterval(() => taken.clear(), 1); document.onclick = () => taken.add(9);`;
    const project = app(use("N", "1"), { "def.ts": brand("N", "return taken.size + extra;", before) });
    expect((await engineFor(project).transform("main.ts")).conversions).toMatchObject([{ code: "105" }]);
  });

  test("they may use TypeScript syntax, aliases, JSON, packages, cycles and other literals", async () => {
    const before = `import data from "./data.json"; import { one } from "@lib/one"; import * as space from "@lib/one"; import cjs, { named } from "old"; import { modern } from "new";
      import { concat } from "unplugin-literals/macros"; import { basename } from "node:path"; import type { Duration, Even } from "./types.ts";
      enum Weight { A = 10 } namespace Weight { export const B = 20; }
      class Holder { constructor(readonly n: number) {} } const wait: Duration = "2s"; const even: Even = 4; export const back = () => 1;`;
    const sum =
      "data.n + one() + space.two + cjs.named + named + modern + Weight.A + Weight.B + new Holder(1).n + wait + even.add(2).value + concat(1, 2).length + basename('/abc').length + (await import('./late.ts')).late";
    const project = app(use("N", "1"), {
      "tsconfig.json": tsconfig({ paths: { "@lib/*": ["./lib/*"] } }),
      "def.ts": `"use literals"; ${brand("N", `return ${sum};`, before)}`,
      "data.json": '{ "n": 1 }',
      "late.ts": "export const late: number = 7;",
      "lib/one.ts": `import { back } from "../def.ts"; export const one = () => back(), two = [2][0];`,
      "node_modules/old/index.js": "module.exports = Object.assign({}, { named: 3 });",
      "node_modules/new/package.json": '{ "name": "new", "type": "module", "exports": "./index.js" }',
      "node_modules/new/index.js": "export { modern } from './inner';",
      "node_modules/new/inner.js": "export const modern = 4;",
    });
    const { conversions, diagnostics } = await engineFor(project).transform("main.ts");
    expect(diagnostics).toEqual([]);
    expect(conversions).toMatchObject([{ code: String(1 + 1 + 2 + 3 + 3 + 4 + 10 + 20 + 1 + 2000 + 6 + 2 + 3 + 7) }]);
  });
});

describe("a definition that misbehaves", () => {
  const fails = (body: string, code: string, message: string, timeout?: number) =>
    expectErrors(use("N", "1"), [["1;", code, message]], { "def.ts": brand("N", body) }, [], { timeout });

  test("loops", () => fails("for (;;);", "timeout", "N did not finish in 1500 ms", 1500));
  test("never settles", () => fails("await new Promise(() => {});", "timeout", "N did not finish in 1500 ms", 1500));
  test("exits", () => fails("process.exit(3);", "crash", "N called process.exit(3)"));
  test("runs out of memory", () =>
    fails("const all = []; for (;;) all.push(new Array(1e7).fill(1.5));", "crash", "N ran out of memory", 50_000));
  test("throws what is no Error", () =>
    fails("throw { why: 1 };", "invalid", "1 is not a valid N: N threw { why: 1 }"));
  test("throws nothing at all", () => fails("throw undefined;", "invalid", "N threw undefined"));
  test("returns a cycle", () => fails("const a = []; a.push(a); return a;", "bad-result", "N returned a cycle"));
  test("returns a function", () =>
    fails(
      "return { f() {} };",
      "bad-result",
      "N returned a function for 1, which cannot stand in a bundle. Return plain data, and build the value with into",
    ));
  test("returns an instance", () =>
    fails("return new URL('https://a.test');", "bad-result", "N returned an instance of URL"));

  test("the time limit is paid once, and other types are still checked", async () => {
    const main = `${use("N", ...Array.from({ length: 100 }, (_, n) => String(n + 1)))}\nimport type { Port } from "./types.ts"; const p: Port = 0;`;
    const expected: [string, string, string][] = [
      ["3;", "timeout", "N did not finish"],
      ["Port = |0", "invalid", "not a valid Port"],
    ];
    await expectErrors(main, expected, { "def.ts": brand("N", "while (value > 2n); return 1;") }, [], {
      timeout: 1500,
    });
  });

  test.each([
    ["while (value === 1700n);", "timeout", "N did not finish in 1500 ms"],
    ["if (value === 1700n) process.exit(3);", "crash", "N called process.exit(3)"],
  ])("the literal at fault is named after many that passed: %s", async (body, code, message) => {
    const main = use("N", ...Array.from({ length: 2000 }, (_, n) => String(n + 1)));
    const files = { "def.ts": brand("N", `${body} return 1;`) };
    await expectErrors(main, [["= |1700;", code, message]], files, [], { timeout: 1500 });
  });

  test("one that does not load is reported once, with the cause", async () => {
    const files = {
      "def.ts": brand("N", "return limit;", `import { limit } from "./helper.ts";`),
      "helper.ts": "export const limit = ;",
    };
    await expectErrors(
      use("N", "1", "2"),
      [["1;", "bad-definition", "N could not be loaded: helper.ts:1:22: "]],
      files,
    );
    files["helper.ts"] = "export const limit = JSON.parse('{');";
    await expectErrors(use("N", "1", "2"), [["1;", "bad-definition", "N could not be loaded: SyntaxError"]], files);
  });

  test("a syntax error beside a definition does not turn its checks off", async () => {
    const errors = await errorsOf(use("N", "1"), { "def.ts": `${brand("N", "return 1;")}\nconst broken = ;` });
    expect(errors).toEqual([expect.stringMatching(/^def.ts:5:16: .*\[literals\/syntax]/)]);
  });

  test("definitions that need each other are named", () => {
    const files = {
      "def.ts": `"use literals"; ${brand("A", "return b;", `import type { B } from "./b.ts"; const b: B = 1;`)}`,
      "b.ts": `"use literals"; ${brand("B", "return a;", `import type { A } from "./def.ts"; const a: A = 1;`)}`,
    };
    return expectErrors(use("A", "1"), [["1;", "cycle", "A → B → A"]], files);
  });
});
