import path from "node:path";
import { expect, test } from "vitest";
import { bundle } from "../support/bundlers.ts";
import { engineFor, lineOf } from "../support/engine.ts";
import { REPO } from "../support/project.ts";
import { projectWith } from "./macro-project.ts";
import { node } from "./support.ts";

const app = (body: string) => projectWith(["maker.ts"], `import { maker } from "./maker.ts";\n${body}`);
const tsc = (body: string) => node([path.join(REPO, "node_modules/typescript/bin/tsc")], app(body).root);

test("it gives a function that returns the literal", async () => {
  const spellings = ["10", "-0", "-0x10", "1.5", "10n", "10n as const", "10 as const", '"a"', "true"];
  const built = await bundle("esbuild", app(`export const made = [${spellings.map((each) => `maker(${each})`)}];`));
  expect((await built.load()).made.map((make: () => unknown) => make())).toEqual([
    10,
    -0,
    -16,
    1.5,
    10n,
    10n,
    10,
    "a",
    true,
  ]);
});

test("stock tsc knows the return type", () => {
  const result = tsc(`
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const [ten, text, big] = [maker(10), maker("a"), maker(1n)];
    export const known: [
      Same<typeof ten, () => number>,
      Same<typeof text, () => string>,
      Same<typeof big, () => bigint>,
    ] = [true, true, true];`);
  expect(result).toMatchObject({ status: 0, output: "" });
});

test("stock tsc rejects a wrong use of the result", () => {
  expect(tsc("export const text: string = maker(10)();").output.trim()).toBe(
    "main.ts(2,14): error TS2322: Type 'number' is not assignable to type 'string'.",
  );
});

test.each([
  ["maker()", /^main.ts:2:1: .*it takes one literal/],
  ["maker(1, 2)", /^main.ts:2:10: .*it takes one literal/],
  ["maker([1])", /^main.ts:2:7: .*it takes a primitive/],
  ["maker(Math.random())", /^main.ts:2:7: Math.random\(\) is not a constant/],
])("%s is an error", async (call, error) => {
  const built = app(call);
  const { diagnostics } = await engineFor(built).transform("main.ts");
  expect(diagnostics.map(lineOf(built))).toEqual([expect.stringMatching(error)]);
});
