import { readFileSync } from "node:fs";
import { decode } from "cborg";
import fc from "fast-check";
import { API } from "typescript/sync";
import { describe, expect, test } from "vitest";
import { bundle } from "../support/bundlers.ts";
import { app, engineFor, expectErrors, lineOf } from "../support/engine.ts";
import { project } from "../support/project.ts";
import { readSharedData, skipSharedData } from "../support/shared-data.ts";

const MACROS = `import { cbor, typeofLiteral } from "unplugin-literals/macros";\n`;
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** The values of some macro calls, in a project with no tsconfig.json, where the checker could not help. */
async function expand(calls: string[]) {
  const built = project({
    "tsconfig.json": null,
    "main.ts": `${MACROS}export const all = [\n${calls.join(",\n")}];`,
  });
  return (await (await bundle("esbuild", built)).load()).all;
}

test("a call is replaced by its value, and the import goes", async () => {
  const built = app(
    `import { concat, type TypeofLiteral } from "unplugin-literals/macros";\nimport * as all from "unplugin-literals/macros"\nexport const a = concat("a", all.stringify(1));`,
  );
  expect((await engineFor(built).transform("main.ts")).code).toBe(
    `import type { TypeofLiteral } from "unplugin-literals/macros";\n\nexport const a = "a1";`,
  );
});

describe("cbor", () => {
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

test("a file that imports a macro below a syntax error is refused, not passed over", async () => {
  const macro = `import { defineMacro } from "unplugin-literals/macros"; export const one = defineMacro({ expand: () => 1 });`;
  const main = `const oops = ;\nimport { one } from "./one.ts";\nexport const x = one();`;
  await expectErrors(main, [["= |;", "syntax", "Unexpected token"]], { "one.ts": macro });
});
