import { describe, expect, test } from "vitest";
import { errorsOf, expectErrors, HEADER } from "../support/engine.ts";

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
