// A method's type is shared among files when its object comes from the same import or global in the same way.
import { expect, onTestFinished, test } from "vitest";
import { discover } from "../../src/engine/discover/index.ts";
import { Folder } from "../../src/engine/discover/fold.ts";
import { Core } from "../../src/engine/index.ts";
import { Question } from "../../src/engine/resolve/question.ts";
import { createWorkspace } from "../../src/options.ts";
import { project, TYPES } from "../support/project.ts";
import { outcomes } from "../support/shortcuts.ts";

const API = `import type { Even, Port } from "./types.ts";
export interface P { k: 1; m(x: Port): void } export interface E { k: 2; m(x: Even): void }
export type Either = P | E;
export interface Sub { m(x: Even, y: 1): void }
export class Wide {
  inner!: Either; make!: () => P;
  m(x: Port): void {} is(): this is Sub { return true } must(): asserts this is Sub {}
}
export class Box<T> { constructor(x: T) {} m(x: T): void {} }
export declare const wide: Wide, either: Either, p: P, e: E, port: Port, even: Even;
export declare function pick(k: 1): P; export declare function pick(k: 2): E;
export declare function same<T>(x: T): T;
export declare function isSub(x: unknown): x is Sub; export declare function mustBeSub(x: unknown): asserts x is Sub;
export declare const Made: { new (k: 1): P; new (k: 2): E }, Both: { (): P; new (): E };
declare global { var shared: Wide; function take(x: Port): void; interface Array<T> { m(x: T extends string ? Even : Port): void } }`;

const START = `"use literals"; import type { Even, Port } from "./types.ts"; import * as api from "./api.ts";
import { Both, Box, Made, Wide, e, either, even, isSub, mustBeSub, p, pick, port, same, wide } from "./api.ts";
import type { E, Either, P, Wide as W } from "./api.ts";\n`;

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

const NARROWINGS = [
  "if (O.is()) O.m(4, 1);",
  "O.is() && O.m(4, 1);",
  "if (O?.is()) O.m(4, 1);",
  "if (O.is?.()) O.m(4, 1);",
  "if (isSub(O)) O.m(4, 1);",
  "mustBeSub(O); O.m(4, 1);",
  "O.must(); O.m(4, 1);",
  "(O.must(), O.m(4, 1));",
  "for (;; O.m(4, 1)) O.must();",
  "const ok = O.is(); if (ok) O.m(4, 1);",
  "() => ok && O.m(4, 1); const ok = O.is();",
  "if (O.inner.k === 2) O.inner.m(4);",
  "switch (O.inner.k) { case 2: O.inner.m(4); }",
  "const { k } = O.inner; if (k === 2) O.inner.m(4);",
  "O.inner = e; O.inner.m(4);",
  "[O.inner] = [e]; O.inner.m(4);",
  "({ a: O.inner } = { a: e }); O.inner.m(4);",
  "[O, { a: O.inner }, `${O.inner.k}`, O.inner.k + 1, O.make().k]; O.m(4);",
];

/** Two files with the first text, as a key with provisos is shared from its second use on. */
async function compare(first: string, seconds: readonly string[]) {
  const files = Object.fromEntries([first, first, ...seconds].map((text, index) => [`f${index}.ts`, START + text]));
  const app = project({ ...TYPES, "api.ts": API, ...files });
  const plain = await outcomes(app, Object.keys(files), false, true);
  expect(await outcomes(app, Object.keys(files), true, true)).toEqual(plain);
  return plain.map((line) => (line.includes("__into_even") ? "Even" : /types\.ts:\S+ \d$/.test(line) ? "Port" : line));
}

test.each(Object.entries(PAIRS))("a file that differs by %s gets the checker's own answer", async (_, [a, b]) => {
  expect(await compare(a, [b])).toEqual(["Port", "Port", "Even"]);
});

test.each(Object.entries(ROOTS))("no way to narrow an object is missed: %s", async (_, [name, around]) => {
  const write = (code: string) => around(code.replaceAll("O", name));
  const found = await compare(write("[O.m(2), O.inner.m(2)];"), NARROWINGS.map(write));
  expect(found.filter((each) => each === "Even").length).toBeGreaterThanOrEqual(12);
});

test("the third file of a kind asks the checker nothing", async () => {
  const text = `${START}const o = new Wide(); o.m(2); o.m(3); const all = [1]; all.push(2); take(2);
const typed: W = wide; const n = Math.max(typed.make().k.toFixed(1).indexOf("0"), 1); (q: P) => q.m(2);`;
  const app = project({ ...TYPES, "api.ts": API, "a.ts": text, "b.ts": text, "c.ts": text });
  const core = new Core(createWorkspace(app.root, {}), {});
  onTestFinished(() => core.close());
  for (const name of ["a.ts", "b.ts"]) await core.transform(app.at(name));
  const { linker, resolver } = core.pipeline;
  const { sites } = discover(linker, new Folder(linker, new Map()), linker.modules.get(app.at("c.ts")), false);
  const view = resolver!.programs.view(resolver!.programs.project(app.at("tsconfig.json")));
  expect(sites).toHaveLength(8);
  expect(new Question(view, app.at("c.ts"), sites).positions).toEqual([]);
});
