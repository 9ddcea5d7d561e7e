import { readFileSync } from "node:fs";
import { decode } from "cborg";
import fc from "fast-check";
import { API } from "typescript/sync";
import { describe, expect, test } from "vitest";
import { bundle } from "../support/bundlers.ts";
import { app, engineFor, evaluate, evaluateJson, expectErrors, HEADER, lineOf } from "../support/engine.ts";
import { project } from "../support/project.ts";
import { readSharedData, skipSharedData } from "../support/shared-data.ts";

const MACROS = `import { cbor, concat, defineMacro, stringify, strOrDefault, typeofLiteral } from "unplugin-literals/macros";\n`;
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** The values of some macro calls, in a project with no tsconfig.json, where the checker could not help. */
async function expand(calls: string[], before = "", entry = "main.ts") {
  const built = project({
    "tsconfig.json": null,
    [entry]: `${MACROS}${before}\nexport const all = [\n${calls.join(",\n")}];`,
  });
  return (await (await bundle("esbuild", built, { entry })).load()).all;
}

async function expectExpansions(cases: Record<string, unknown>, before?: string, entry?: string) {
  const values = await expand(Object.keys(cases), before, entry);
  expect(Object.fromEntries(Object.keys(cases).map((call, index) => [call, values[index]]))).toEqual(cases);
}

test.each(["main.ts", "main.js"])("stringify and concat in %s", (entry) =>
  expectExpansions(
    {
      'stringify("a\\n")': "a\n",
      "stringify(3.14e4)": "3.14e4",
      "stringify(1_000)": "1_000",
      "stringify(-0xFF)": "-0xFF",
      "stringify(MASK)": "0xF0",
      "stringify([1,  2])": "[1,  2]",
      'concat(1, 2, 3, "abc")': "123abc",
      'concat(BASE, "/", stringify(1.0), `-${MASK}`)': "h:80/1.0-240",
      "concat`a\\t${1_0}b`": "a\t1_0b",
    },
    `const MASK = 0xF0, BASE = concat("h:", 80);`,
    entry,
  ),
);

test("a call is replaced by its value, and the import goes", async () => {
  const built = app(
    `import { concat, type TypeofLiteral } from "unplugin-literals/macros";\nimport * as all from "unplugin-literals/macros"\nexport const a = concat("a", all.stringify(1));`,
  );
  expect((await engineFor(built).transform("main.ts")).code).toBe(
    `import type { TypeofLiteral } from "unplugin-literals/macros";\n\nexport const a = "a1";`,
  );
});

test("renames, namespaces, barrels, require and shadowing", async () => {
  const files = {
    "barrel.ts": `export * from "./inner.ts"; export * as space from "unplugin-literals/macros";`,
    "inner.ts": `import { concat } from "unplugin-literals/macros"; export { concat as join }; export const HOST = concat("a", ".test");`,
    "old.cjs": `const { concat } = require("unplugin-literals/macros"); exports.old = concat(1, 2);`,
    "old.d.cts": "export const old: string;",
    "typed.cts": `import macros = require("unplugin-literals/macros"); export = macros.concat(3, 4);`,
  };
  const main = `import { join as j, space, HOST } from "./barrel.ts"; import { old } from "./old.cjs"; import typed from "./typed.cts";
    export const all = [j(HOST, 1), space.stringify(0x1), ((j: (n: number) => number) => j(1))((n) => n + 1), old, typed];`;
  expect(await evaluateJson(main, files)).toEqual({ all: ["a.test1", "0x1", 2, "12", "34"] });
});

test("a result counts as a literal", async () => {
  const main = `${HEADER}${MACROS}import { lit } from "unplugin-literals"; const HOST = "https://a.test", WAIT = concat(5, "s");
    export const u: URL = concat(HOST, "/v1"), d: Duration = WAIT, l = lit<Duration>(concat(2, "m")), s: Set<Duration> = [concat(1, "s")];`;
  expect({ ...(await evaluate(main)) }).toEqual({
    u: new URL("https://a.test/v1"),
    d: 5000,
    l: 120_000,
    s: new Set([1000]),
  });
});

test("bad input is refused at that very part", () =>
  expectErrors(
    `${MACROS}let n = 1; const list = [1];\nconcat("a", n);\ncbor({ a: [1, n + 1] });\ncbor(list);\nconcat(...list);\ncbor(["ok", "a\\uD800"]);\n[1].map(stringify);\nconcat(concat(n), 1);`,
    [
      ['"a", |n', "not-constant", "n is not a constant"],
      ["n + 1", "not-constant", "n is not a constant"],
      ["cbor(|list", "not-constant", "list is not a constant"],
      ["...list", "not-constant", "...list is not a constant"],
      ["\\uD800", "invalid", "surrogate"],
      ["map(|stringify", "macro-as-value", "stringify exists only during the build"],
      ["concat(|n)", "not-constant", "n is not a constant"],
    ],
  ));

describe("cbor", () => {
  test("spelling decides the kind", async () => {
    const cases = {
      "[1, 2, 103]": "8301021867",
      "1": "01",
      "1.0": "f93c00",
      "2 ** 64": "c249010000000000000000",
      "{ b: undefined, a: NaN }": "a26162f76161f97e00",
      "[cbor(1), -Infinity]": "824101f9fc00",
    };
    expect((await expand(Object.keys(cases).map((value) => `cbor(${value})`))).map(hex)).toEqual(Object.values(cases));
  });

  test.skipIf(skipSharedData)("matches the 49 examples of the standard's Appendix A", async () => {
    const text = readSharedData("cbor-appendix-a.json");
    const examples = [...text.matchAll(/"hex": "(\w+)",\s*"roundtrip": true,\s*"decoded": ([^]*?)\n {2}\}/g)];
    expect(examples).toHaveLength(49);
    expect((await expand(examples.map((match) => `cbor(${match[2]})`))).map(hex)).toEqual(
      examples.map((match) => match[1]),
    );
  });

  test("random values survive an independent decoder", async () => {
    const values = fc
      .sample(fc.json({ maxDepth: 3, stringUnit: "grapheme" }), { seed: 4, numRuns: 300 })
      .filter((json) => !/\d{16}(?![\d.]*e)|__proto__/.test(json.replace(/\.\d+/g, "")));
    const encoded = await expand(values.map((json) => `cbor(${json})`));
    expect(encoded.map((bytes: Uint8Array) => decode(bytes))).toEqual(values.map((json) => JSON.parse(json)));
  });
});

describe("typeofLiteral", () => {
  test("literals, operators, casts and other macros", () =>
    expectExpansions(
      {
        "typeofLiteral(1)": "number",
        "typeofLiteral([1n])": "bigint[]",
        'typeofLiteral([1, "a"] as const)': 'readonly [1, "a"]',
        "typeofLiteral({ a: 1, b: [true] })": "{ a: number; b: boolean[]; }",
        "typeofLiteral(1 / 3 + 2)": "number",
        "typeofLiteral(compute() as I16)": "I16",
        "typeofLiteral([compute() as I16 | null])": "(I16 | null)[]",
        'typeofLiteral(concat("a", 1))': "string",
        "typeofLiteral(cbor(1))": "Uint8Array<ArrayBuffer>",
        "typeofLiteral(SIX)": "number",
        "typeofLiteral(EXACT)": "6",
      },
      `const SIX = 6, EXACT = 6 as const; function compute() { throw new Error("it ran"); }`,
    ));

  test("an expression with no cast is refused", () =>
    expectErrors(`${MACROS}let n = 1; typeofLiteral([1 + n]);`, [["n])", "not-constant", "needs one or a cast"]]));

  const { expression } = fc.letrec<Record<string, string>>((tie) => {
    const number = fc.constantFrom("0", "1", "-1", "2.5", "0x10", "1e21", "+3");
    const text = fc.constantFrom('""', '"a"', "'b\\n'", "`t`", "`x${1}`");
    const atom = fc.oneof(number, text, fc.constantFrom("1n", "-2n", "true", "false", "null", "undefined", "NaN"));
    const operation = fc.oneof(
      fc
        .tuple(number, fc.constantFrom("+", "-", "*", "/", "%", "|", "<<", "<", ">="), number)
        .map((parts) => `(${parts.join(" ")})`),
      fc.tuple(text, atom).map(([a, b]) => `(${a} + ${b})`),
      fc.tuple(fc.constantFrom("!", "typeof ", "void "), atom).map((parts) => `(${parts.join("")})`),
      fc.constantFrom("(1n * 2n)", "(~1)", "(~1n)", "(-(1))", "(1 < 2 === true)"),
      fc.tuple(atom, fc.constantFrom("&&", "||", "??"), atom).map((parts) => `(${parts.join(" ")})`),
    );
    const array = fc.array(tie("expression"), { maxLength: 3 }).map((items) => `[${items.join(", ")}]`);
    const entries = fc.uniqueArray(fc.tuple(fc.constantFrom("a", "b", "c", '"d-e"', "1"), tie("expression")), {
      maxLength: 3,
      selector: ([key]) => key,
    });
    const object = entries.map((pairs) => `({ ${pairs.map((pair) => pair.join(": ")).join(", ")} })`);
    const choice = fc.tuple(tie("expression"), tie("expression")).map(([a, b]) => `(1 < 2 ? ${a} : ${b})`);
    const frozen = fc.oneof(array, object, number, text).map((inner) => `(${inner} as const)`);
    return {
      expression: fc.oneof({ maxDepth: 3, depthIdentifier: "depth" }, atom, operation, array, object, choice, frozen),
    };
  });

  test("agrees with the real checker on generated expressions", async () => {
    const expressions = [...new Set(fc.sample(expression, { seed: 7, numRuns: 3000 }))];
    const declarations = expressions.map((each, index) => `export let v${index} = ${each};`).join("\n");
    const oracle = project({ "main.ts": declarations });
    const api = new API({ cwd: oracle.root });
    const { checker } = api.createSnapshot({ openProjects: [oracle.at("tsconfig.json")] }).getProjects()[0];
    const positions = [...declarations.matchAll(/export let /g)].map(({ index }) => index + 11);
    const NO_TRUNCATION = 1;
    const expected = checker
      .getTypeAtPosition(oracle.at("main.ts"), positions)
      .map((type) => checker.typeToString(type!, undefined, NO_TRUNCATION));
    api.close();
    const actual = await expand(expressions.map((each) => `typeofLiteral(${each})`));
    const wrong = expressions.flatMap((each, index) =>
      actual[index] === expected[index] ? [] : `${each}\n  is ${expected[index]}\n not ${actual[index]}`,
    );
    expect(
      wrong
        .sort((a, b) => a.length - b.length)
        .slice(0, 12)
        .join("\n") + (wrong.length || ""),
    ).toBe("");
  });
});

describe("strOrDefault", () => {
  test("gives the string, or the expected type's default", async () => {
    const cases: [type: string, value: unknown][] = [
      ["string", "a"],
      ['"a" | 1', "a"],
      ["unknown", "a"],
      ["number", 0],
      ["bigint", 0n],
      ["boolean", false],
      ["string[]", []],
      ["number | undefined", undefined],
      ["[number, string, boolean?]", [0, ""]],
      ["{ n: number; inner: { list: Port[] }; maybe?: Port }", { n: 0, inner: { list: [] } }],
      ["U8", 0],
      ["Set<Port>", new Set()],
      ["Char", "a"],
      ["Box", { n: 7 }],
    ];
    const main = `${MACROS}import { defineLiteral } from "unplugin-literals"; import type { Char, U8 } from "unplugin-literals/std"; import type { Port } from "./types.ts";
      class Box { constructor(readonly n: number) {} } export const box = defineLiteral({ integer: ({ value }) => Number(value), default: 7, into: (n: number) => new Box(n) });
      export const all: [${cases.map(([type]) => type).join(", ")}] = [${cases.map(() => 'strOrDefault("a")').join(", ")}], plain = strOrDefault("a"), named = strOrDefault<number>("a");`;
    expect(await evaluate(main)).toMatchObject({ all: cases.map(([, value]) => value), plain: "a", named: 0 });
  });

  test("a type with none is an error", () =>
    expectErrors(
      `${MACROS}import type { Port } from "./types.ts"; interface Loop { next: Loop }\nconst a: Port = strOrDefault("a");\nconst b: () => void = strOrDefault("b");\nconst c: Loop = strOrDefault("c");`,
      [
        ['strOrDefault("a")', "no-default", "Port has no default value"],
        ['strOrDefault("b")', "no-default", "has no default value"],
        ['strOrDefault("c")', "no-default", "Loop has no default value"],
      ],
    ));
});

describe("defineMacro", () => {
  const DEFINE = `import { defineMacro } from "unplugin-literals/macros";\n`;

  test("a macro gets literals with their kind, value, spelling, type and children", async () => {
    const main = `${DEFINE}const see = defineMacro({ expand: (args, { tagged }) => JSON.stringify([tagged, args], (_, v) => (typeof v === "bigint" ? v + "n" : v)) });
      export const call = JSON.parse(see([0x1, 1.50])), tag = JSON.parse(see\`a\${true}\`);`;
    const { call, tag } = await evaluateJson(main);
    const children = [
      { kind: "integer", value: "1n", raw: "0x1", type: "number" },
      { kind: "float", value: 1.5, decimal: "1.50", raw: "1.50", type: "number" },
    ];
    expect(call).toEqual([false, [{ kind: "array", value: [1, 1.5], raw: "[0x1, 1.50]", type: "number[]", children }]]);
    expect(tag).toMatchObject([true, [{ value: "a" }, { value: true }, { value: "" }]]);
  });

  test("it may be async, come from a factory or a package, and have an into", async () => {
    const files = {
      "factory.ts": `${DEFINE}export const prefixer = (prefix: string) => defineMacro({ expand: async ([text]) => prefix + String(text.value) });`,
      "macros.ts": `import { prefixer } from "./factory.ts"; export const hello = prefixer("hello ");`,
      "node_modules/re/package.json": '{ "name": "re", "type": "module", "exports": "./index.js" }',
      "node_modules/re/index.js": `export { re } from "./re.js";`,
      "node_modules/re/re.js": `${DEFINE}import { EOL } from "node:os"; export const re = defineMacro({ expand: ([text]) => text.value + EOL.slice(9), into: (source) => new RegExp(source) });`,
      "node_modules/re/index.d.ts": "export declare const re: (text: TemplateStringsArray) => RegExp;",
    };
    expect({
      ...(await evaluate(
        `import { hello } from "./macros.ts"; import { re } from "re"; export const a = hello("you"), b = re\`a+\`;`,
        files,
      )),
    }).toEqual({ a: "hello you", b: /a+/ });
  });

  test("it can point at a range inside a string", () => {
    const macro = `${DEFINE}export const clean = defineMacro({ expand([text], { error }) { const at = String(text.value).indexOf("!"); throw error("no shouting", text, [at, at + 1]); } });`;
    const main = `import { clean } from "./macro.ts";\nclean("\\u{1F600}\\n😀!a");\nclean\`one\n two!b\`;\nconst TEXT = "!";\nclean(TEXT);`;
    return expectErrors(
      main,
      [
        ["!a", "invalid", "no shouting"],
        ["!b", "invalid", "no shouting"],
        ["(|TEXT", "invalid", "no shouting"],
      ],
      { "macro.ts": macro },
    );
  });
});

test("any supported value is emitted and read back exactly", async () => {
  const leaf = fc.oneof(
    fc.double(),
    fc.bigInt(),
    fc.string({ unit: "binary" }),
    fc.constantFrom("\uD800", "</script>", "\u2028", "\0", "${`*/\\", -0, null, undefined, true),
    fc.date({ noInvalidDate: true }),
    fc.uint8Array(),
    fc.float32Array(),
    fc.bigInt64Array(),
    fc.constant(/a\/[/]/giu),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.sparseArray(tie("value"), { maxLength: 4 }),
      fc.dictionary(fc.oneof(fc.string(), fc.constant("__proto__")), tie("value"), {
        maxKeys: 3,
        noNullPrototype: true,
      }),
      fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
      fc.array(tie("value"), { maxLength: 3 }).map((items) => new Set(items)),
    ),
  }));
  const values = fc.sample(value, { seed: 6, numRuns: 400 });
  const { serialize } = await import("node:v8");
  const macro = `import { readFileSync } from "node:fs"; import { deserialize } from "node:v8"; import { defineMacro } from "unplugin-literals/macros";
    const all = deserialize(readFileSync(new URL("values.bin", import.meta.url)));
    export const nth = defineMacro({ expand: ([index]) => all[Number(index.value)] });`;
  const built = project({
    "macro.js": macro,
    "values.bin": serialize(values),
    "main.js": `import { nth } from "./macro.js"; export const all = [${values.map((_, index) => `nth(${index})`)}];`,
  });
  const { code, diagnostics } = await engineFor(built).transform("main.js");
  expect(diagnostics.map(lineOf(built))).toEqual([]);
  expect(code).not.toMatch(/<\/script|[\0\u2028]/);
  built.write("emitted.mjs", code);
  expect(readFileSync(built.at("emitted.mjs"), "utf8")).toBe(code);
  expect((await import(built.at("emitted.mjs"))).all).toStrictEqual(values);
});
