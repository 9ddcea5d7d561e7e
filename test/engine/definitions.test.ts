import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../dist/api.js";
import { bundle } from "../support/bundlers.ts";
import { app, engineFor, errorsOf, evaluate, evaluateJson, expectErrors, HEADER } from "../support/engine.ts";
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

describe("where a definition may stand", () => {
  const CLASS = `export class Id { constructor(readonly n: number) {} toJSON() { return "Id " + this.n; } }\n`;
  const SPEC = "{ integer: ({ value }) => Number(value), into: (n: number) => new Id(n) }";

  test("private to the file that uses it, even below the literal", async () => {
    expect(
      (
        await evaluateJson(
          `"use literals"; ${IMPORT}${CLASS}export const a: Id = 1;\nconst hidden = defineLiteral(${SPEC});`,
        )
      ).a,
    ).toBe("Id 1");
  });

  test.each(
    Object.entries({
      "private to another file": `${IMPORT}${CLASS}const hidden = defineLiteral(${SPEC});`,
      "as a default export": `${IMPORT}${CLASS}export default defineLiteral(${SPEC});`,
      "through a namespace": `import * as all from "unplugin-literals"; ${CLASS}const hidden = all.defineLiteral(${SPEC});`,
      "under a renamed defineLiteral": `import { define } from "./barrel.ts"; ${CLASS}const hidden = define(${SPEC});`,
      "with into as a method": `${IMPORT}${CLASS}const hidden = defineLiteral({ integer: ({ value }) => Number(value), into(n: number) { return new Id(n); } });`,
      "with into by name": `${IMPORT}${CLASS}const into = (n: number) => new Id(n); const hidden = defineLiteral({ integer: ({ value }) => Number(value), into });`,
      "with a spread": `${IMPORT}${CLASS}const rest = { into: (n: number) => new Id(n) }; const hidden = defineLiteral({ integer: ({ value }) => Number(value), ...rest });`,
      "made by a factory": `import { idType } from "./factory.ts"; ${CLASS}export const made = idType((n) => new Id(n));`,
    }),
  )("%s", async (_, definition) => {
    const files = {
      "def.ts": definition,
      "barrel.ts": `export { defineLiteral as define } from "unplugin-literals";`,
      "factory.ts": `${IMPORT}export const idType = <T>(into: (n: number) => T) => defineLiteral<T, number>({ integer: ({ value }) => Number(value), into });`,
    };
    expect(await evaluateJson(use("Id", "1"), files)).toEqual({ v0: "Id 1" });
  });

  test("in a file that nothing imports, for another package's class", async () => {
    const decimal = `${IMPORT}import { Decimal } from "decimal.js";
      export const decimalLiteral = defineLiteral({ float: ({ decimal }) => decimal, into: (digits: string) => new Decimal(digits) });`;
    const main = `"use literals"; import type { Decimal } from "decimal.js"; const d: Decimal = 1.23456789012345678901234567891; export const digits = d.toFixed();`;
    expect(await evaluateJson(main, { "deep/decimal.ts": decimal }, ["decimal.js"])).toEqual({
      digits: "1.23456789012345678901234567891",
    });
  });

  const TYPINGS = `import type { LiteralType } from "unplugin-literals"; export declare class Id { readonly n: number; } export declare const idLiteral: LiteralType<Id>;`;
  const BODY = `class Id { constructor(n) { this.n = n; } }
    const idLiteral = defineLiteral({ integer({ value }) { if (value < 1n) throw new Error("ids start at 1"); return Number(value); }, into: (n) => new Id(n) });`;
  const ESM = `import { defineLiteral } from "unplugin-literals"; ${BODY} export { Id, idLiteral };`;
  const MAIN = `"use literals"; import { Id } from "ids"; const id: Id = 7; export const seen = [id instanceof Id, id.n];`;

  test.each(
    Object.entries({
      "ESM beside its types": {
        "package.json": '{ "name": "ids", "type": "module", "main": "index.js" }',
        "index.js": ESM,
        "index.d.ts": TYPINGS,
      },
      CommonJS: {
        "package.json": '{ "name": "ids" }',
        "index.js": `const { defineLiteral } = require("unplugin-literals"); ${BODY} module.exports = { Id, idLiteral };`,
        "index.d.ts": TYPINGS,
      },
      "bundled, with its types elsewhere": {
        "package.json":
          '{ "name": "ids", "type": "module", "exports": { ".": { "types": "./types/index.d.ts", "default": "./lib/main.js" } } }',
        "lib/main.js": `export { a as Id, b as idType } from "./chunk.js";`,
        "lib/chunk.js": ESM.replace("export { Id, idLiteral }", "export { Id as a, idLiteral as b }"),
        "types/index.d.ts": `export { Id, idLiteral as idType } from "./id.js";`,
        "types/id.d.ts": TYPINGS,
      },
      "with an into that uses what it does not export": {
        "package.json": '{ "name": "ids", "type": "module", "main": "index.js" }',
        "index.js": `${ESM.replace("(n) => new Id(n)", "(n) => make(n)")} function make(n) { return new Id(n); }`,
        "index.d.ts": TYPINGS,
      },
    }),
  )("in an installed package: %s", async (_, contents) => {
    const files = Object.fromEntries(
      Object.entries(contents).map(([name, text]) => [`node_modules/ids/${name}`, text]),
    );
    expect(await evaluateJson(MAIN, files)).toEqual({ seen: [true, 7] });
    await expectErrors(MAIN.replace("7", "0"), [["0;", "invalid", "ids start at 1"]], files);
  });

  test("in a workspace package, as source behind a link", async () => {
    const project = app(MAIN, {
      "../ids/package.json": '{ "name": "ids", "type": "module", "exports": "./src/index.ts" }',
      "../ids/src/index.ts": `${IMPORT}${CLASS}const hidden = defineLiteral(${SPEC});`,
    });
    project.link("node_modules/ids", project.at("../ids"));
    project.link("../ids/node_modules", project.at("node_modules"));
    expect((await (await bundle("vite", project)).load()).seen).toEqual([true, 7]);
  });
});

describe("which definition a type has", () => {
  test("two types that share a name keep their own", async () => {
    const files = {
      "a.ts": brand("Id", "return 1;").replace('"Id"', '"A"'),
      "b.ts": brand("Id", "return 2;").replace('"Id"', '"B"'),
    };
    const main = `"use literals"; import type { Id as A } from "./a.ts"; import type { Id as B } from "./b.ts"; export const a: A = 0, b: B = 0;`;
    expect(await evaluateJson(main, files)).toEqual({ a: 1, b: 2 });
  });

  test("a brand spelled anew is the same type, and a narrower brand is not", () =>
    expectErrors(`${HEADER}${IMPORT}const a: Brand<number, "Port"> = 0;\nconst b = 0 as Brand<Port, "Admin">;`, [
      ["= |0;", "invalid", "a port is 1 to 65535"],
    ]));

  test("two for one type are an error that names both, where a literal needs the type", async () => {
    const other = `${IMPORT}import type { Port } from "./types.ts";\nexport const second = defineLiteral<Port>({ integer: () => 1 });`;
    const project = app(`${HEADER}const e: Even = 2;\nconst p: Port = 80;`, { "other.ts": other });
    const { diagnostics } = await engineFor(project).transform("main.ts");
    expect(diagnostics).toMatchObject([{ line: 3, column: 17, code: "literals/duplicate-definition" }]);
    expect(diagnostics[0].notes.toSorted()).toEqual([
      "Port is defined at other.ts:3:14",
      "Port is defined at types.ts:4:14",
    ]);
  });

  test("the project's own replaces a built-in one", async () => {
    const own = `${IMPORT}import type { U8 } from "unplugin-literals/std";
      export const relative = defineLiteral({ string: ({ value }) => value, into: (path: string) => new URL(path, "https://own.test") });
      export const clamped = defineLiteral<U8>({ integer: ({ value }) => Math.min(255, Number(value)) });`;
    const main = `"use literals"; import type { U8 } from "unplugin-literals/std"; export const u: URL = "/a", b: U8 = 300;`;
    expect(await evaluateJson(main, { "own.ts": own })).toEqual({ u: "https://own.test/a", b: 255 });
  });

  test("one for plain number is an error", async () => {
    const errors = await errorsOf(`${HEADER}const p: Port = 80;`, {
      "def.ts": `${IMPORT}export const all = defineLiteral({ integer: ({ value }) => Number(value) });`,
    });
    expect(errors).toEqual([
      expect.stringMatching(/^def.ts:2:14: all is a definition for plain number.*\[literals\/bad-definition]/),
    ]);
  });

  test("a branded boolean, which is a union", async () => {
    const def = `${IMPORT}export type Yes = Brand<boolean, "Yes">; export const Yes = defineLiteral<Yes>({ boolean({ value }) { if (!value) throw new Error("say yes"); return value; } });`;
    await expectErrors(use("Yes", "true", "false"), [["false", "invalid", "false is not a valid Yes: say yes"]], {
      "def.ts": def,
    });
  });

  test("generic types read their arguments, under any alias", async () => {
    const def = `${IMPORT}
      export type Length<N extends number> = Brand<string, "Length", [N]>;
      export type Tagged<Tag extends string> = string & { readonly tag: Tag };
      export class Money<Currency extends string> { constructor(readonly text: string, readonly currency?: Currency) {} }
      export const Length = defineLiteral<Length<number>>({ string: ({ value }, { typeArguments: [n] }) => value.padEnd(n as number, ".") });
      export const Tagged = defineLiteral<Tagged<string>>({ string: ({ value }, { typeArguments: [tag] }) => tag + value });
      export const money = defineLiteral<Money<string>>({ float: ({ decimal }, { typeArguments: [c] }) => decimal + c, into: (text: string) => new Money(text) });`;
    const main = `"use literals"; import type { Length, Money, Tagged } from "./def.ts"; type Three = Length<3>; type User = Tagged<"u_">;
      export const a: Length<2> = "a", b: Three | undefined = "b", c: User = "1", d: Money<"EUR"> = 1.50;`;
    expect(await evaluateJson(main, { "def.ts": def })).toEqual({
      a: "a.",
      b: "b..",
      c: "u_1",
      d: { text: "1.50EUR" },
    });
  });

  test("an object handler checks an object that already fits the type", () => {
    const def = `${IMPORT}export interface Range { from: number; to: number }
      export const Range = defineLiteral<Range>({ object({ value }) { const range = value as unknown as Range; if (range.from > range.to) throw new Error("it runs backwards"); return range; } });`;
    return expectErrors(
      `${use("Range", "{ from: 2, to: 1 }", "{ from: Date.now(), to: 1 }")}`,
      [["{ from: 2", "invalid", "it runs backwards"]],
      { "def.ts": def },
    );
  });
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

  test("a class may hold literals of its own type", async () => {
    const def = `"use literals"; ${IMPORT}
      export class Odd { constructor(readonly n: number) {} static isOdd(n: bigint) { return n % 2n === 1n; } times(o: Odd) { return new Odd(this.n * o.n); } triple() { return this.times(3); } }
      export const odd = defineLiteral({ integer({ value }) { if (!Odd.isOdd(value)) throw new Error("even"); return Number(value); }, into: (n: number) => new Odd(n) });`;
    expect((await evaluate(use("Odd", "5"), { "def.ts": def })).v0.triple().n).toBe(15);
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
