import { describe, expect, test } from "vitest";
import { conversionsOf, errorsOf, evaluate, evaluateJson, expectErrors, HEADER } from "../support/engine.ts";

/** `Seen` gives back what its handler was given. */
const SEEN = `"use literals"; import { defineLiteral } from "unplugin-literals";
  class Seen { constructor(readonly text: string) {} toJSON() { return this.text; } }
  const seen = defineLiteral({
    integer: ({ value, raw }) => \`integer \${value} \${raw}\`,
    float: ({ value, decimal, raw }) => \`float \${value} \${decimal} \${raw}\`,
    string: ({ value, raw }) => \`string \${value} \${raw}\`,
    boolean: ({ value }) => \`boolean \${value}\`,
    into: (text: string) => new Seen(text),
  });
  void seen;\n`;

test("each form reaches its handler with its exact value and spelling", async () => {
  const cases = {
    "0x50": "integer 80 0x50",
    "8_080": "integer 8080 8_080",
    "80n": "integer 80 80n",
    "0b11": "integer 3 0b11",
    "-0o17": "integer -15 -0o17",
    "(+(5))": "integer 5 +(5)",
    "340282366920938463463374607431768211455":
      "integer 340282366920938463463374607431768211455 340282366920938463463374607431768211455",
    "60 * 1000": "integer 60000 60 * 1000",
    "2 ** 64 - 1": "integer 18446744073709551615 2 ** 64 - 1",
    "(1 << 40) | 1": "integer 1099511627777 (1 << 40) | 1",
    "60e3 / 2": "integer 30000 60e3 / 2",
    "1_000.50": "float 1000.5 1000.50 1_000.50",
    "-1.5e-7": "float -1.5e-7 -1.5e-7 -1.5e-7",
    "0.123456789012345678901234567890":
      "float 0.12345678901234568 0.123456789012345678901234567890 0.123456789012345678901234567890",
    "'a\\x41'": "string aA 'a\\x41'",
    "`t`": "string t `t`",
    "`${NAME}:${SIX}`": "string n:6 `${NAME}:${SIX}`",
    '"a" + NAME': 'string an "a" + NAME',
    true: "boolean true",
    SIX: "integer 6 0x6",
    "-SIX": "integer -6 -SIX",
    TWELVE: "integer 12 SIX * 2",
    "(7 as const)": "integer 7 7",
  };
  const main = `${SEEN}const SIX = 0x6, NAME = "n", TWELVE = SIX * 2; export const all: Seen[] = [${Object.keys(cases).join(",\n")}];`;
  expect((await evaluateJson(main)).all).toEqual(Object.values(cases));
});

test("an integer falls back to float, and a whole float to integer", async () => {
  const main = `${HEADER}import { type Brand, defineLiteral } from "unplugin-literals";
    type Digits = Brand<string, "Digits">; export const Digits = defineLiteral<Digits>({ float: ({ decimal }) => decimal });
    export const a: Digits = 0xff, b: Digits = -0, c: Port = 60e3, d: Port = 80.0;`;
  expect(await evaluate(main)).toMatchObject({ a: "255", b: "-0", c: 60000, d: 80 });
});

test("the errors of a file all show, each at its literal", () =>
  expectErrors(
    `${HEADER}const a: Port = 70000;\nconst b: Port = 80.5, c: Port = "80";\nconst d: Port | Even = 2;\nconst e: Port[] = [1, -1];\nconst f = 0 as Port;\nconst g: Port = 7 / 2;`,
    [
      ["70000", "invalid", "70000 is not a valid Port: a port is 1 to 65535"],
      ["80.5", "no-handler", "80.5 is not a valid Port: it takes an integer, not a float"],
      ['"80"', "no-handler", "not a string"],
      ["= |2;", "ambiguous", "Say which with a cast"],
      ["-1", "invalid", "-1 is not a valid Port"],
      ["0 as", "invalid", "0 is not a valid Port"],
      ["7 / 2", "not-constant", "only exact integer arithmetic"],
    ],
  ));

describe("constants", () => {
  test("one constant serves two types, and stays itself", async () => {
    expect(await evaluateJson(`${HEADER}export const six = 6, a: Even = six, b: Port = six;`)).toEqual({
      six: 6,
      a: "Even(6)",
      b: 6,
    });
  });

  test("they come through renames, barrels, namespaces, default exports and packages", async () => {
    const files = {
      "numbers.ts": "export const TWO = 2, FOUR = TWO * 2; const six = 6; export default six;",
      "barrel.ts": `export * from "./numbers.ts"; export { default as SIX } from "./numbers.ts"; export * as inner from "./numbers.ts";`,
      "node_modules/limits/package.json": '{ "name": "limits", "type": "module", "main": "index.js" }',
      "node_modules/limits/index.js": "var EIGHT = 8, WAIT = 5000; export { EIGHT, WAIT };",
      "node_modules/limits/index.d.ts": `import type { Duration } from "../../types.ts"; export declare const EIGHT = 8; export declare const WAIT: Duration;`,
    };
    const main = `${HEADER}import { TWO as two, SIX } from "./barrel.ts"; import * as all from "./barrel.ts"; import { EIGHT, WAIT } from "limits";
      export const list: Even[] = [two, all.FOUR, SIX, all.inner.TWO, EIGHT], wait: Duration = WAIT;`;
    expect(await evaluateJson(main, files)).toEqual({
      list: ["Even(2)", "Even(4)", "Even(6)", "Even(2)", "Even(8)"],
      wait: 5000,
    });
  });

  test("a variable, a shadowing name, an annotated const and an array behind a name are not literals", async () => {
    const main = `${HEADER}const n = 0, typed: number = 0, list = [0], cast = 0 as unknown as Port; let changing = 0;
      function f(n: any) { const p: Port = n; { var late: any; } const q: Port = late; }
      try {} catch (n: any) { const p: Port = n; }
      for (const n of [] as any[]) { const p: Port = n; }
      const a = typed as Port, b = list as Port[], c = changing as Port, d: Port = cast;`;
    expect(await conversionsOf(main)).toEqual([]);
  });

  test("an error stands where the constant is used", () =>
    expectErrors(`${HEADER}const ZERO = 0;\nconst p: Port = ZERO;`, [["= |ZERO", "invalid", "0 is not a valid Port"]]));

  test("a module that gave only constants still runs", async () => {
    const { ran } = await evaluate(
      `${HEADER}import { TWO } from "./setup.ts"; export const a: Even = TWO, ran = (globalThis as any).setupRan;`,
      {
        "setup.ts": "export const TWO = 2; (globalThis as any).setupRan = true;",
      },
    );
    expect(ran).toBe(true);
  });
});

test("a rewrite fits the grammar of its place", async () => {
  const main = `#!/usr/bin/env node
"use client"
"use literals"
import { type Brand, defineLiteral, lit } from "unplugin-literals"
import { concat, typeofLiteral } from "unplugin-literals/macros"
import type { Even } from "./types.ts"
type Minus = Brand<number, "Minus">
export const Minus = defineLiteral<Minus>({ integer: ({ value }) => -Number(value) })
type Point = Brand<{ x: number }, "Point">
export const Point = defineLiteral<Point>({ integer: ({ value }) => ({ x: Number(value) }) as Point })
export const log: unknown[] = []
const x = 2
log.push(lit<Minus>(2) ** 2, 1 -lit<Minus>(2), lit<Minus>(0x10).toFixed(1))
lit<Point>(1).x.toString()
lit<Even>(2).add(2)
concat("a", "b").split("").forEach((part) => log.push(part))
if (log.length < 0) lit<Point>(1).x
else log.push(typeofLiteral(1).length)
const arrow = (): Point => 3
const short: { x: Even } = { x }
function tight(): Minus { return-4 }
const multi: Minus = 2 *
  3
log.push(arrow(), short, tight(), multi, lit<Minus>(
  7,
) as number)`;
  expect((await evaluateJson(main)).log).toEqual([4, 3, "-16.0", "a", "b", 6, { x: 3 }, { x: "Even(2)" }, 4, -6, -7]);
});

test("emitted globals are not caught by the file's own names", async () => {
  const main = `"use literals"; export function f(Set: unknown, URL: unknown, Date: unknown) {
    const all: [globalThis.Set<number>, globalThis.URL, globalThis.Date] = [[1], "https://a.test", "2020-01-01"]; return all; }`;
  expect((await evaluate(main)).f()).toEqual([new Set([1]), new URL("https://a.test"), new Date("2020-01-01")]);
});

describe("limits", () => {
  test("arithmetic that is too large is refused, but only where it is needed", () =>
    expectErrors(
      `${HEADER}const fine: number = 9 ** 9 ** 9;\nconst p: Port = 9 ** 9 ** 9;\nconst q: Port = 1 << 99999999;`,
      [
        ["Port = |9", "limit", "an integer may have 65536 bits"],
        ["1 <<", "limit", "an integer may have 65536 bits"],
      ],
    ));

  test("a string that doubles itself is refused", async () => {
    const doubles = Array.from({ length: 40 }, (_, n) => `const s${n + 1} = s${n} + s${n};`).join(" ");
    await expectErrors(`${HEADER}const s0 = "ab"; ${doubles}\nconst d: Duration = s40;`, [
      ["= |s40;", "limit", "a string may have 16000000 characters"],
    ]);
  });

  test("so is one that a macro doubles", async () => {
    const doublings = Array.from({ length: 40 }, (_, index) => `const s${index + 1} = concat(s${index}, s${index});`);
    const main = `import { concat } from "unplugin-literals/macros"; const s0 = "${"a".repeat(1000)}";\n${doublings.join("\n")}`;
    expect((await errorsOf(main))[0]).toMatch(
      /^main\.ts:16:20: .*a string may have 16000000 characters.*literals\/limit/,
    );
  });

  test("deep nesting is refused", async () => {
    const nest = (depth: number) =>
      `import { cbor } from "unplugin-literals/macros"; cbor(${"[".repeat(depth)}${"]".repeat(depth)});`;
    expect(await errorsOf(nest(200))).toEqual([]);
    expect(await errorsOf(nest(201))).toEqual([
      expect.stringMatching(/^main.ts:1:55: .*may nest 200 levels \[literals\/limit]/),
    ]);
    expect(await errorsOf(nest(100_000))).toEqual([
      expect.stringMatching(/^main.ts:1:1054: .*1000 levels.*\[literals\/limit]/),
    ]);
  });

  test("a chain of operators too long for the stack is refused", async () => {
    expect(await errorsOf(`${HEADER}const p: Port = 1${" + 0".repeat(500)};`)).toEqual([]);
    expect(await errorsOf(`${HEADER}const p: Port = 1${" + 0".repeat(200_000)};`)).toEqual([
      expect.stringMatching(/^main.ts:.*nests too deeply.*\[literals\/limit]/),
    ]);
  });
});

test("control characters in a literal or a message do not reach the terminal", async () => {
  const main = `"use literals"; import type { Loud } from "./loud.ts"; const a: Loud = "\x1b[31m\u202e";`;
  const loud = `import { type Brand, defineLiteral } from "unplugin-literals"; export type Loud = Brand<string, "Loud">;
    export const Loud = defineLiteral<Loud>({ string({ value }) { throw new Error(value); } });`;
  await expectErrors(main, [['"\x1b', "invalid", '"\\x1b[31m\\u202e" is not a valid Loud: \\x1b[31m\\u202e']], {
    "loud.ts": loud,
  });
});
