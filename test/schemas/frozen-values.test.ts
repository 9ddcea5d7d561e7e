import { expect, test } from "vitest";
import { check } from "../cli/support.ts";
import { bundle } from "../support/bundlers.ts";
import { engineFor, sharedEngine } from "../support/engine.ts";
import { positionOf, project, REPO, tsconfig } from "../support/project.ts";

const ON_MACHINE = "unstable-result: as its result rests on";
const MILLIS = `const M = z.number().transform((n) => n * 1000).brand<"M$">(); type M = z.output<typeof M>;`;
const CENTS = `type Cents = Brand<number, "C$">; const Cents = defineLiteral<Cents>({ float: async ({ value }) => value * 100 });`;

/** What comes before the schema, the schema, a literal, and its code or its error, then any warning. An error is at the `|`. */
const ROWS: Record<string, [before: string, schema: string, literal: string, expected: string, warning?: string]> = {
  "a variable in the result": [
    "",
    "z.string().transform((s) => process.env.PATH + s)",
    '|"a"',
    `${ON_MACHINE} process.env.PATH`,
  ],
  "a variable that decides": [
    "const on = !!process.env.PATH;",
    "z.number().transform((n) => (on ? 2 : 3) * n)",
    "|1",
    `${ON_MACHINE} process.env.PATH`,
  ],
  "an imported env": [
    'import { env } from "node:process";',
    "z.object({ p: z.string().default(env.PATH!) })",
    "|{}",
    `${ON_MACHINE} process.env.PATH`,
  ],
  "a parsed environment": [
    "const env = z.object({ PATH: z.string() }).parse(process.env);",
    "z.string().transform((s) => env.PATH + s)",
    '|"a"',
    `${ON_MACHINE} process.env.PATH`,
  ],
  "a file": [
    'import { readFileSync } from "node:fs";',
    'z.string().transform((s) => readFileSync(new URL(s, import.meta.url), "utf8"))',
    '|"package.json"',
    `${ON_MACHINE} fs.readFileSync()`,
  ],
  "a file that is awaited": [
    'import fs from "node:fs";',
    'z.string().transform((s) => fs.promises.readFile(new URL(s, import.meta.url), "utf8"))',
    '|"package.json"',
    `${ON_MACHINE} fs/promises.readFile()`,
  ],
  "the working directory": [
    'import * as path from "node:path";',
    "z.string().transform((s) => path.resolve(s))",
    '|"a"',
    `${ON_MACHINE} path.resolve()`,
  ],
  "the platform": ["", "z.string().transform((s) => s + process.platform)", '|"a"', `${ON_MACHINE} process.platform`],
  "the file's own path": [
    "",
    "z.string().transform((s) => import.meta.url + s)",
    '|"a"',
    `${ON_MACHINE} the path of its file`,
  ],
  "a variable that is not set": [
    "",
    'z.string().transform((s) => (process.env.NOT_SET ?? "/") + s)',
    '"a"',
    '"/a"',
    "reads process.env.NOT_SET",
  ],
  "a fact that leaves no trace": [
    'import os from "node:os";',
    "z.number().transform((n) => n + Math.sign(os.totalmem()))",
    "1",
    "2",
    "reads os.totalmem()",
  ],
  "a read beside a literal that stays": ["", "z.string().max(process.env.PATH!.length)", '"a"', '"a"'],
  "a path that is only joined": [
    'import path from "node:path";',
    'z.string().transform((s) => path.posix.join("a", s))',
    '"b"',
    '"a/b"',
  ],
  "digits in a string": [
    "",
    "z.object({ id: z.coerce.number() })",
    '{ id: |"9007199254740993" }',
    "invalid: rounds it to 9007199254740992",
  ],
  "digits that a number holds": ["", "z.coerce.number()", '"9007199254740992"', "9007199254740992"],
  "a finished part": [
    MILLIS,
    "z.object({ a: M })",
    "{ a: |2 as unknown as M }",
    "invalid: with the value 2, and the schema would make it 2000",
  ],
  "a part that the schema converts alike": [MILLIS, "z.object({ a: M })", "{ a: lit<M>(2) }", "{ a: 2000 }"],
  "a part with a definition": [
    CENTS,
    "z.array(z.number())",
    "[|1.25 as Cents]",
    "invalid: with the value 125, and the schema would make it 1.25",
  ],
};

const files = Object.values(ROWS).map(([before, schema, literal], index) =>
  `"use literals"; import { z } from "zod"; import { type Brand, defineLiteral, lit } from "unplugin-literals"; ${before}
export const S = ${schema}.brand<"S$">();
export const value: z.output<typeof S> = ${literal.replace("|", "")};`.replaceAll("$", String(index)),
);
const shared = sharedEngine(
  {
    ...Object.fromEntries(files.map((text, index) => [`${index}.ts`, text])),
    "tsconfig.json": tsconfig({ types: ["node"] }),
  },
  ["zod", "@types/node"],
);

for (const [index, [name, [, , literal, expected, warning]]] of Object.entries(ROWS).entries())
  test(name, async () => {
    const { conversions, diagnostics, warnings } = await shared.engine.transform(`${index}.ts`);
    const shown = [...diagnostics, ...warnings].map(({ line, column, code, message }) => [
      `${line}:${column}`,
      code,
      message,
    ]);
    const at = positionOf(files[index], `S> = ${literal.includes("|") ? "" : "|"}${literal}`);
    const [code, message] = literal.includes("|") ? expected.split(/: (.*)/) : ["machine-dependent", warning];
    expect(shown).toEqual(message ? [[at, `literals/${code}`, expect.stringContaining(message)]] : []);
    if (!literal.includes("|")) expect(conversions[0].code).toBe(expected);
  });

test("a variable that the bundler defines is the program's own, and a check leaves it to the build", async () => {
  const main = `"use literals"; import { z } from "zod"; declare const process: { env: Record<string, string> };
const S = z.string().transform((s) => s + process.env.NODE_ENV).brand<"S">();
const value: z.output<typeof S> = "a"; console.log(value, S.parse("a"));`;
  const app = project({ "main.ts": main }, { packages: ["zod"] });
  expect((await bundle("esbuild", app)).print()).toBe("adevelopment adevelopment");
  expect(check(app).stdout).toMatch(/^main.ts\(3,35\): warning.*left to the build: it reads process.env.NODE_ENV/);
});

test("an Effect schema is run by the copy of Effect that made it", async () => {
  const main = `"use literals"; import { Schema } from "older";
const S = Schema.Int.pipe(Schema.brand("S"));
export const list: (typeof S.Type)[] = [1, 1.5];`;
  const app = project({ "main.ts": main }, { packages: ["effect"] });
  app.link("node_modules/older", `${REPO}/node_modules/effect3`);
  expect((await engineFor(app, { timeout: 50_000 }).transform("main.ts")).diagnostics).toMatchObject([
    { line: 3, column: 44, message: expect.stringContaining("Expected an integer") },
  ]);
});
