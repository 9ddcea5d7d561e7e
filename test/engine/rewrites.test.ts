import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { app, engineFor, evaluate, HEADER, lineOf } from "../support/engine.ts";

const PRELUDE = `${HEADER}import { lit } from "unplugin-literals"; import { concat, cbor } from "unplugin-literals/macros";
import type { I8 } from "unplugin-literals/std"; const even = 2; declare const h: any, yes: boolean, take: (x: any) => any;
declare const View: (props: { even?: Even; time?: Duration; home?: URL }) => any;\n`;

const converted = fc.constantFrom(
  "(2 as Even)",
  "lit<Even>(4)",
  "lit<I8>(-\n3)",
  "lit<Port>(0x50)",
  "lit<Duration>(`5s`)",
  'concat("a",\n1)',
  "cbor({ a: [1] })",
  "lit<Set<Port>>([\n80, // one\n443,\n])",
  "lit<bigint>(-1)",
  "lit<{ a: Port }>({ a: 1 })",
  "({ even } as { even: Even })",
  '(<View even={2} time="5s" home="https://a.test" />)',
  "lit<Port>((1 + /* */ 2))",
);

const WRAPS = [
  "X.toString()",
  "X ** 2",
  "X!",
  "typeof X",
  "-X",
  "+X",
  "1 - X",
  "X ? X : X",
  "[X, ...[X]]",
  "({ a: X })",
  "take(X)",
  "(() => X)",
  "`${X}`",
  "X instanceof Object",
  "X as unknown",
  "X?.[0]",
  "new Object(X)",
  "X / 2",
];

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    converted,
    fc.tuple(fc.constantFrom(...WRAPS), converted).map(([wrap, inner]) => wrap.replaceAll("X", () => inner)),
    fc
      .tuple(fc.constantFrom(...WRAPS), tie("expression"))
      .map(([wrap, inner]) => wrap.replaceAll("X", () => `(${inner})`)),
  ),
}));

const STATEMENTS = [
  "void 0;X",
  "{ const a = X }",
  "if (yes) X\nelse X",
  "for (const a of [X]) X",
  "!function () { return X }",
  "label: { X }",
];
const statement = fc
  .tuple(fc.constantFrom(...STATEMENTS), expression)
  .map(([place, inner]) => place.replaceAll("X", () => inner));

test("every rewritten file parses, and keeps each line at its number", async () => {
  const bodies = fc.sample(fc.array(statement, { minLength: 1, maxLength: 5 }), { seed: 6, numRuns: 150 });
  const sources = bodies.map((body) => `${PRELUDE}${body.join(";\n")};\n// last`);
  const built = app("", Object.fromEntries(sources.map((source, index) => [`m${index}.tsx`, source])));
  const engine = engineFor(built);
  const results = await Promise.all(sources.map((_, index) => engine.transform(`m${index}.tsx`)));
  const lastLine = (text: string) => text.slice(0, text.indexOf("// last")).split("\n").length;
  for (const [index, { code, diagnostics, conversions }] of results.entries()) {
    expect(diagnostics.map(lineOf(built)), sources[index]).toEqual([]);
    expect(conversions.length).toBeGreaterThan(0);
    expect(
      parseSync("a.tsx", code).errors.map(({ message }) => message),
      code,
    ).toEqual([]);
    expect(lastLine(code), code).toBe(lastLine(sources[index]));
  }
});

test("a string reaches the program as it was written, whatever it holds", async () => {
  const awkward = [
    '"',
    "'",
    "\\",
    "${",
    "`",
    "*/",
    "</script>",
    "\u2028",
    "\0",
    "\ud800",
    "\udc00",
    "$&",
    "\r\n",
    "__proto__",
  ];
  const piece = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: "binary", maxLength: 3 }));
  const strings = [
    ...awkward,
    ...fc.sample(fc.array(piece, { maxLength: 5 }), { seed: 6, numRuns: 200 }).map((parts) => parts.join("")),
  ];
  const main = `"use literals"; import { type Brand, defineLiteral } from "unplugin-literals";
    type Text = Brand<string, "Text">; const Text = defineLiteral<Text>({ string: ({ value }) => value });
    export const texts: Text[] = ${JSON.stringify(strings)};`;
  expect((await evaluate(main)).texts).toEqual(strings);
});
