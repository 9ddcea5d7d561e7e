// One answer of the checker serves names that look alike, also across files. Here are look-alikes that differ.
import { expect, test } from "vitest";
import { project, tsconfig, TYPES } from "../support/project.ts";
import { outcomes } from "../support/shortcuts.ts";

const api = (type: string, from = "./types.ts") => `import type { Even, Port } from "${from}";
export type Id = ${type}; export type Other = Even; export default class Main { constructor(x: ${type}) {} }
export function take(x: Id) {} export function other(x: Even) {} export const Value = 1;
export declare const either: ((x: Port) => void) | ((x: Even, y?: 1) => void);
export declare const maybe: ((x: Port) => void) | undefined;
export declare function takesEven(f: unknown): f is (x: Even, y?: 1) => void;
export interface Wide { m(x: Port): asserts this is { m(x: Even, y: 1): void } }`;

const START = '"use literals"; import type { Even, Port } from "./types.ts";\n';
const FIRST = `${START}import Main, { type Id, take, either, maybe } from "./api.ts";
const a: Id = 2; const b: Id[] = [2]; (): Id => 2; take(2); new Main(2); either(2); maybe(2);`;
const ID = 'import type { Id } from "./api.ts";';
const USES = "const a: Id = 4; const b: Id[] = [4]; (): Id => 4;";

/** The file that comes second, and what its last literal becomes. */
const SECONDS: Record<string, [text: string, last: string]> = {
  "the same import": [`${ID} ${USES}`, "Port"],
  "a renamed import": [`import type { Other as Id } from "./api.ts"; ${USES}`, "Even"],
  "another module": [`import type { Id } from "./twin.ts"; ${USES}`, "Even"],
  "a local alias": [`${ID} { type Id = Even; ${USES} }`, "Even"],
  "an alias that is declared later": [`${ID} { ${USES} type Id = Even; }`, "Even"],
  "a local interface": [`${ID} { interface Id { x: Even } const a: Id = { x: 4 }; }`, "Even"],
  "a local class": [`${ID} { class Id { x!: Even } const a: Id = { x: 4 }; }`, "Even"],
  "the name of a class expression": [`${ID} (class Id { x!: Even; m?() { const a: Id = { x: 4 }; } });`, "Even"],
  "a function's type parameter": [`${ID} const z: Even = 6; function f<Id>() { ${USES} }`, "Even"],
  "an arrow's type parameter": [`${ID} const z: Even = 6; <Id,>() => { ${USES} };`, "Even"],
  "a class's type parameter": [`${ID} const z: Even = 6; class A<Id> { m() { ${USES} } }`, "Even"],
  "a local enum": [`${ID} const z: Even = 6; { enum Id { A = 4 } ${USES} }`, "Even"],
  "a merged namespace": [`${ID} namespace N { export type Id = Even } namespace N { ${USES} }`, "Even"],
  "a declared namespace": [`${ID} declare namespace N { type Id = Even } namespace N { ${USES} }`, "Even"],
  "a renamed function": [`import { other as take } from "./api.ts"; take(4);`, "Even"],
  "a default import of another module": [`import Main from "./twin.ts"; new Main(4);`, "Even"],
  "a shadowed function": [`import { take } from "./api.ts"; (take: (x: Even) => void) => take(4);`, "Even"],
  "a narrowed function": [`import { either, takesEven } from "./api.ts"; if (takesEven(either)) either(4);`, "Even"],
  "a function that is tested": [`import { maybe } from "./api.ts"; if (maybe) maybe(4);`, "Port"],
  "an optional call": [`import { maybe } from "./api.ts"; maybe?.(4);`, "Port"],
};

const BASE = { ...TYPES, "api.ts": api("Port"), "twin.ts": api("Even"), "first.ts": FIRST };

async function compare(files: Record<string, string>, order: string[]) {
  const app = project({ ...BASE, ...files });
  const plain = await outcomes(app, order, false, true);
  expect(await outcomes(app, order, true, true)).toEqual(plain);
  expect(await outcomes(app, order, true)).toEqual(plain);
  return plain.map((line) => (line.includes("__into_even") ? "Even" : /types\.ts:\S+ \d$/.test(line) ? "Port" : line));
}

test.each(Object.entries(SECONDS))("a second file with %s gets the checker's own answer", async (_, [text, last]) => {
  expect((await compare({ "second.ts": START + text }, ["first.ts", "second.ts"])).at(-1)).toBe(last);
});

test("a file's own type does not pass to the next file, whose import has the same text", async () => {
  const own = `import { Value } from "./api.ts"; type Value = `;
  const files = {
    "a.ts": `${START}${own}Port; const a: Value = 2;`,
    "b.ts": `${START}${own}Even; const a: Value = 4;`,
  };
  expect((await compare(files, ["a.ts", "b.ts"])).at(-1)).toBe("Even");
});

test("one specifier in two folders names two modules", async () => {
  const files = {
    "deep/api.ts": api("Even", "../types.ts"),
    "deep/second.ts": `"use literals"; import { type Id, take } from "./api.ts"; ${USES} take(4);`,
  };
  expect((await compare(files, ["first.ts", "deep/second.ts"])).slice(-4)).toEqual(["Even", "Even", "Even", "Even"]);
});

test("the module format, or an attribute, chooses among a package's types", async () => {
  const use = (attribute = "") => `"use literals"; import type { Id } from "#id"${attribute}; const a: Id = 4;`;
  const files = {
    "package.json": JSON.stringify({
      type: "module",
      imports: { "#id": { import: "./api.ts", require: "./twin.ts" } },
    }),
    "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
    "a.ts": use(),
    "b.cts": use(),
    "c.ts": use(' with { "resolution-mode": "require" }'),
  };
  expect(await compare(files, ["a.ts", "b.cts", "c.ts"])).toEqual(["Port", "Even", "Even"]);
});

test("a lost import is an error in each file", async () => {
  const text = '"use literals"; import type { Id } from "./gone.ts"; const a: Id = 4;';
  const found = await compare({ "a.ts": text, "b.ts": text }, ["a.ts", "b.ts"]);
  expect(found).toEqual([expect.stringMatching(/@\d+ .*gone\.ts/), found[0]]);
});

const TWO = "{ k: 1; m(x: Port): void } | { k: 2; m(x: Even): void }";

test.each([
  ["an assertion on `this`", `const o: Wide = null!; o.m(2); o.m(4, 1);`],
  ["an assertion in a loop", `declare const all: Wide[]; for (const o of all) { o.m(2); o.m(4, 1); }`],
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
])("calls on one object with %s between them get the checker's own answers", async (_, text) => {
  const head = `${START}import type { Wide } from "./api.ts";\n`;
  const found = await compare({ "a.ts": head + text }, ["a.ts"]);
  expect(found.at(-1)).toBe("Even");
});
