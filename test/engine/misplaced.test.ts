import { expect, test } from "vitest";
import { evaluate, expectErrors } from "../support/engine.ts";

const HEAD = `"use literals"; import { type Brand, defineLiteral } from "unplugin-literals"; type N = Brand<number, "N">;\n`;
const CALL = "defineLiteral<N>({ integer: ({ value }) => Number(value) + 1 })";

test.each([
  `${CALL};`,
  `class A { static literal = ${CALL}; }`,
  `export const all = { n: ${CALL} };`,
  `namespace A { export const literal = ${CALL}; }`,
  `function f() { const literal = ${CALL}; return 2 as N; }`,
])("a definition that no search can find is an error: %s", (code) =>
  expectErrors(`${HEAD}${code}\nconst n = 1 as N;`, [
    ["defineLiteral<", "bad-definition", "Assign it to a const at the top level"],
  ]),
);

test("a factory's call is not that, and nor is a definition that is only parsed with", async () => {
  const main = `${HEAD}function make() { const made = ${CALL}; return made; } const N = make();
    function read() { const local = ${CALL}; return local.parse(5); } export const n = [1 as N, read()];`;
  expect((await evaluate(main)).n).toEqual([2, 6]);
});

test("a decorator in a handler's code is an error that says where it is", () =>
  expectErrors(
    `${HEAD}function log(..._: any[]) {}\nclass Helper { @log static twice(n: number) { return n * 2; } }
    const N = defineLiteral<N>({ integer: ({ value }) => Helper.twice(Number(value)) }); const n: N = 7;`,
    [["7;", "bad-definition", "main.ts:3:16: the build cannot run code with a decorator"]],
  ));

test.each([
  "export const S = { inner: { Tag: TAG }, Other: z.number().brand() }; export type Label = z.infer<typeof S.inner.Tag>;",
  "export class S { static Tag = TAG; } export type Label = z.infer<typeof S.Tag>;",
  "export namespace S { export const Tag = TAG; } export type Label = z.infer<typeof S.Tag>;",
])("a schema is found in what holds it: %s", async (code) => {
  const files = {
    "schemas.ts": `import { z } from "zod"; ${code.replace("TAG", 'z.string().trim().min(1, "empty").brand("Tag")')}`,
  };
  const head = `"use literals"; import type { Label } from "./schemas.ts";\n`;
  expect((await evaluate(`${head}export const label: Label = " t ";`, files, ["zod"])).label).toBe("t");
  await expectErrors(
    `${head}const label = " " as Label;`,
    [['" "', "invalid", '" " is not a valid Label: empty']],
    files,
    ["zod"],
  );
});
