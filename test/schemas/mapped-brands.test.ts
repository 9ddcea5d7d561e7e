import path from "node:path";
import { expect, test } from "vitest";
import { engineFor, lineOf } from "../support/engine.ts";
import { project, REPO } from "../support/project.ts";

const zod = (entry: string, schema: string, type = "z.infer<typeof S>") =>
  `import { z } from "${entry}"; export const S = ${schema}.brand<"NAME">()${type.startsWith("z.") ? ".readonly()" : ""}; export type T = ${type};`;
const valibot = (schema: string) =>
  `import * as v from "valibot"; export const S = v.pipe(${schema}, v.brand("NAME"), v.readonly()); export type T = v.InferOutput<typeof S>;`;
const BOX = 'z.object({ n: z.number().max(5, "too large") })';
const SMALL = 'v.pipe(v.number(), v.maxValue(5, "too large"))';

/** A schema's file, and a literal with `N` for a number that must be small. */
const ROWS: Record<string, [schema: string, literal: string]> = {
  zodObject: [zod("zod", BOX), "{ n: N }"],
  zod3Object: [zod("zod/v3", BOX), "{ n: N }"],
  zodRecord: [zod("zod", 'z.record(z.string(), z.number().max(5, "too large"))'), "{ n: N }"],
  zodNumber: [zod("zod", 'z.number().max(5, "too large")'), "N"],
  zodString: [zod("zod", 'z.string().max(1, "too large")'), '"N"'],
  ownReadonly: [zod("zod", BOX, "Readonly<z.infer<typeof S>>"), "{ n: N }"],
  valibotObject: [valibot(`v.object({ n: ${SMALL} })`), "{ n: N }"],
  valibotArray: [valibot(`v.array(${SMALL})`), "[N]"],
  valibotNumber: [valibot(SMALL), "N"],
  arktype: [
    `import { type } from "arktype"; export const S = type({ n: type("number <= 5").configure({ message: "too large" }) }).brand("NAME").readonly(); export type T = typeof S.infer;`,
    "{ n: N }",
  ],
};

test("a brand counts behind a type that maps over it", async () => {
  const files = Object.entries(ROWS).flatMap(([name, [schema, literal]]) => [
    [`${name}.ts`, schema.replace("NAME", name)],
    [
      `${name}-use.ts`,
      `"use literals"; import type { T } from "./${name}.ts";\nexport const good: T = ${literal.replace("N", "3")};\nexport const bad: T = ${literal.replace("N", "99")};`,
    ],
  ]);
  const app = project(Object.fromEntries(files));
  for (const name of ["zod", "valibot", "arktype"])
    app.link(`node_modules/${name}`, path.join(REPO, "node_modules", name));
  const engine = engineFor(app, { timeout: 50_000 });
  for (const [name, [, literal]] of Object.entries(ROWS)) {
    const { diagnostics, warnings } = await engine.transform(`${name}-use.ts`);
    const column = 23 + (literal.startsWith('"') ? 0 : literal.indexOf("N"));
    expect
      .soft([...diagnostics, ...warnings].map(lineOf(app)))
      .toEqual([expect.stringMatching(`^${name}-use.ts:3:${column}: .*too large`)]);
  }
});

test.for(["zod", "zod/v3"])("an array that has lost its brand in %s gets a warning", async (entry) => {
  const app = project({
    "list.ts": `import { z } from "${entry}"; export type Lost = z.infer<typeof Lost>; export type Plain = z.infer<typeof Plain>;
      export const Lost = z.array(z.array(z.number())).max(1).brand<"Lost">().readonly();
      export const Plain = z.array(z.array(z.number())).readonly();`,
    "main.ts": `"use literals"; import type { Lost, Plain } from "./list.ts";\nexport const a: Lost = [[1], [2]], b: Plain = [[1]];`,
  });
  app.link("node_modules/zod", path.join(REPO, "node_modules/zod"));
  const { warnings } = await engineFor(app).transform("main.ts");
  expect(warnings.map(lineOf(app))).toEqual([expect.stringMatching(/^main.ts:2:24: Lost does not check.*lost-brand/)]);
});
