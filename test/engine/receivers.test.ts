// What a method expects depends on the object that it is called on, and on how that object is narrowed there.
import { describe, expect, test } from "vitest";
import { sharedEngine, verdictsOf } from "../support/engine.ts";
import { TYPES } from "../support/project.ts";

const API = `import type { Even, Port } from "./types.ts";
export interface P { k: 1; m(x: Port): void } export interface E { k: 2; m(x: Even): void }
export type Either = P | E;
export interface Sub { m(x: Even, y: 1): void }
export class Wide {
  inner!: Either; make!: () => P;
  m(x: Port): void {} is(): this is Sub { return true } must(): asserts this is Sub {}
}
export interface Asserting { m(x: Port): asserts this is { m(x: Even, y: 1): void } }
export class Box<T> { constructor(x: T) {} m(x: T): void {} }
export declare const wide: Wide, either: Either, p: P, e: E, port: Port, even: Even;
export declare function pick(k: 1): P; export declare function pick(k: 2): E;
export declare function same<T>(x: T): T;
export declare function isSub(x: unknown): x is Sub; export declare function mustBeSub(x: unknown): asserts x is Sub;
export declare const Made: { new (k: 1): P; new (k: 2): E }, Both: { (): P; new (): E };
declare global { var shared: Wide; function take(x: Port): void; interface Array<T> { m(x: T extends string ? Even : Port): void } }`;

const START = `"use literals"; import type { Even, Port } from "./types.ts"; import * as api from "./api.ts";
import { Both, Box, Made, Wide, e, either, even, isSub, mustBeSub, p, pick, port, same, wide } from "./api.ts";
import type { Asserting, E, Either, P, Wide as W } from "./api.ts";\n`;

/** In each pair, the last literal is a Port in the first text and an Even in the second. */
const PAIRS: Record<string, [first: string, second: string]> = {
  "a generic class": ["const o = new Box(port); o.m(2);", "const o = new Box(even); o.m(4);"],
  "a generic function": ["same(p).m(2);", "same(e).m(4);"],
  "type arguments": ["const o = new Box<Port>(port); o.m(2);", "const o = new Box<Even>(even); o.m(4);"],
  "an overloaded function": ["pick(1).m(2);", "pick(2).m(4);"],
  "an overloaded member": ["const o = api.pick(1); o.m(2);", "const o = api.pick(2); o.m(4);"],
  "an overloaded constructor": ["new Made(1).m(2);", "new Made(2).m(4);"],
  "a call and a construction": ["Both().m(2);", "new Both().m(4);"],
  "a union's value": ["const o: Either = p; o.m(2);", "const o: Either = e; o.m(4);"],
  "a union's value further on": ["const o: Either = p, q = o; q.m(2);", "const o: Either = e, q = o; q.m(4);"],
  "another annotation": ["(o: P) => o.m(2);", "(o: E) => o.m(4);"],
  "a local type": ["(o: P) => o.m(2);", "{ type P = E; (o: P) => o.m(4); }"],
  "a computed member": ["api.p.m(2);", 'const p2 = "e"; api[p2].m(4);'],
  "other elements": ["const o = [1]; o.m(2);", 'const o = ["a"]; o.m(4);'],
  "a variable": ["const o = p; o.m(2);", "let o: Either = p; o = e; o.m(4);"],
  "a destructured constant": ["const o = api; o.p.m(2);", "const { o } = { o: { p: e } }; o.p.m(4);"],
  "a declared global": ["take(2);", "declare function take(x: Even): void; take(4);"],
  "a declared constant": ["shared.m(2);", "declare const shared: E; shared.m(4);"],
  "a local name": ["shared.m(2);", "for (const shared of [e]) shared.m(4);"],
  "a namespace's member": ["p.m(2);", "namespace N { export const p = e; } namespace N { p.m(4); }"],
  "a namespace's function": ["take(2);", "namespace N { export function take(x: Even) {} } namespace N { take(4); }"],
};

/** How a name `O` for a `Wide` comes about, around some code. */
const ROOTS: Record<string, [name: string, around: (code: string) => string]> = {
  import: ["wide", (code) => code],
  member: ["api.wide", (code) => code],
  global: ["shared", (code) => code],
  inferred: ["o", (code) => `const o = new Wide(); ${code}`],
  annotated: ["o", (code) => `const o: W = wide; ${code}`],
  parameter: ["o", (code) => `(o: W) => { ${code} };`],
};

const THROUGH_A_CONSTANT = ["const ok = O.is(); if (ok) O.m(4, 1);", "() => ok && O.m(4, 1); const ok = O.is();"];
const BY_A_METHOD = ["O.must(); O.m(4, 1);", "for (;; O.m(4, 1)) O.must();"];

/** What TypeScript does not narrow: these roots through a constant, and a name with no annotation by its method. */
const NO_EFFECT: Record<string, string[]> = {
  import: THROUGH_A_CONSTANT,
  member: THROUGH_A_CONSTANT,
  global: THROUGH_A_CONSTANT,
  inferred: BY_A_METHOD,
};

const NARROWINGS = [
  "if (O.is()) O.m(4, 1);",
  "O.is() && O.m(4, 1);",
  "if (O?.is()) O.m(4, 1);",
  "if (O.is?.()) O.m(4, 1);",
  "if (isSub(O)) O.m(4, 1);",
  "mustBeSub(O); O.m(4, 1);",
  ...BY_A_METHOD,
  "(O.must(), O.m(4, 1));",
  ...THROUGH_A_CONSTANT,
  "if (O.inner.k === 2) O.inner.m(4);",
  "switch (O.inner.k) { case 2: O.inner.m(4); }",
  "const { k } = O.inner; if (k === 2) O.inner.m(4);",
  "O.inner = e; O.inner.m(4);",
  "[O.inner] = [e]; O.inner.m(4);",
  "({ a: O.inner } = { a: e }); O.inner.m(4);",
];

const TWO = "{ k: 1; m(x: Port): void } | { k: 2; m(x: Even): void }";

/** What stands between two calls on one object, of which the last takes an Even. */
const BETWEEN = [
  ["an assertion on `this`", `const o: Asserting = null!; o.m(2); o.m(4, 1);`],
  ["an assertion in a loop", `declare const all: Asserting[]; for (const o of all) { o.m(2); o.m(4, 1); }`],
  ["a guard", `const o = null! as ${TWO}; if (o.k === 1) o.m(2); else o.m(4);`],
  ["a case", `const o = null! as ${TWO}; switch (o.k) { case 1: o.m(2); break; case 2: o.m(4); }`],
  ["a throw", `const o = null! as ${TWO}; o.m(2); if (o.k === 1) throw o; o.m(4);`],
  [
    "an assignment in an argument",
    `const o = null! as { m: ((x: Port, y: unknown) => void) | ((x: Even) => void) }; o.m(2, (o.m = (x: Even) => {})); o.m(4);`,
  ],
  [
    "an assignment",
    `let o = null! as ${TWO}; o = null! as { k: 1; m(x: Port): void }; o.m(2); o = null! as { k: 2; m(x: Even): void }; o.m(4);`,
  ],
  ["another method", `const o = null! as { m(x: Port): void; n(x: Even): void }; o.m(2); o.n(4);`],
];

const spell = (root: string, code: string) => ROOTS[root][1](code.replaceAll("O", ROOTS[root][0]));
const PLAIN = "[O.m(2), O.inner.m(2)];";
const MENTIONS = "[O, { a: O.inner }, `${O.inner.k}`, O.inner.k + 1, O.make().k]; O.m(4);";

const TEXTS = [
  ...Object.values(PAIRS).flat(),
  ...Object.keys(ROOTS).flatMap((root) => [PLAIN, MENTIONS, ...NARROWINGS].map((code) => spell(root, code))),
  ...BETWEEN.map(([, text]) => text),
];
const shared = sharedEngine({
  ...TYPES,
  "api.ts": API,
  ...Object.fromEntries(TEXTS.map((text, index) => [`f${index}.ts`, START + text])),
});
const verdicts = (text: string) => verdictsOf(shared.engine, `f${TEXTS.indexOf(text)}.ts`);

test.each(Object.entries(PAIRS))("a file that differs by %s gets its own type", async (_, [first, second]) => {
  expect(await verdicts(first)).toEqual(["Port"]);
  expect(await verdicts(second)).toEqual(["Even"]);
});

describe.each(Object.keys(ROOTS))("an object from: %s", (root) => {
  test("is not narrowed by being used", async () => {
    expect((await verdicts(spell(root, PLAIN)))[0]).toBe("Port");
    expect(await verdicts(spell(root, MENTIONS))).toEqual(["Port"]);
  });

  test.each(NARROWINGS)("is as narrow as TypeScript finds it in %s", async (code) => {
    expect(await verdicts(spell(root, code))).toEqual([NO_EFFECT[root]?.includes(code) ? "Port" : "Even"]);
  });
});

test.each(BETWEEN)("calls on one object with %s between them get their own types", async (_, text) => {
  expect((await verdicts(text)).at(-1)).toBe("Even");
});
