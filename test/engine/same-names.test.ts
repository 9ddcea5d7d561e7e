// One engine converts files in turn that spell a name alike but mean another type by it. No answer may leak across.
import { expect, test } from "vitest";
import { engineFor, sharedEngine, verdictsOf } from "../support/engine.ts";
import { project, tsconfig, TYPES } from "../support/project.ts";

const api = (type: string, from = "./types.ts") => `import type { Even, Port } from "${from}";
export type Id = ${type}; export type Other = Even; export default class Main { constructor(x: ${type}) {} }
export function take(x: Id) {} export function other(x: Even) {} export const Value = 1;
export declare const either: ((x: Port) => void) | ((x: Even, y?: 1) => void);
export declare const maybe: ((x: Port) => void) | undefined;
export declare function takesEven(f: unknown): f is (x: Even, y?: 1) => void;`;

const START = '"use literals"; import type { Even, Port } from "./types.ts";\n';
const FIRST = `${START}import Main, { type Id, take, either, maybe } from "./api.ts";
const a: Id = 2; const b: Id[] = [2]; (): Id => 2; take(2); new Main(2); either(2); maybe(2);`;
const ID = 'import type { Id } from "./api.ts";';
const USES = "const a: Id = 4; const b: Id[] = [4]; (): Id => 4;";

/** The file that comes second, and the types that its literals take. */
const SECONDS: Record<string, [text: string, types: string]> = {
  "the same import": [`${ID} ${USES}`, "Port Port Port"],
  "a renamed import": [`import type { Other as Id } from "./api.ts"; ${USES}`, "Even Even Even"],
  "another module": [`import type { Id } from "./twin.ts"; ${USES}`, "Even Even Even"],
  "a local alias": [`${ID} { type Id = Even; ${USES} }`, "Even Even Even"],
  "an alias that is declared later": [`${ID} { ${USES} type Id = Even; }`, "Even Even Even"],
  "a local interface": [`${ID} { interface Id { x: Even } const a: Id = { x: 4 }; }`, "Even"],
  "a local class": [`${ID} { class Id { x!: Even } const a: Id = { x: 4 }; }`, "Even"],
  "the name of a class expression": [`${ID} (class Id { x!: Even; m?() { const a: Id = { x: 4 }; } });`, "Even"],
  "a function's type parameter": [`${ID} const z: Even = 6; function f<Id>() { ${USES} }`, "Even"],
  "an arrow's type parameter": [`${ID} const z: Even = 6; <Id,>() => { ${USES} };`, "Even"],
  "a class's type parameter": [`${ID} const z: Even = 6; class A<Id> { m() { ${USES} } }`, "Even"],
  "a local enum": [`${ID} const z: Even = 6; { enum Id { A = 4 } ${USES} }`, "Even"],
  "a merged namespace": [`${ID} namespace N { export type Id = Even } namespace N { ${USES} }`, "Even Even Even"],
  "a declared namespace": [`${ID} declare namespace N { type Id = Even } namespace N { ${USES} }`, "Even Even Even"],
  "a renamed function": [`import { other as take } from "./api.ts"; take(4);`, "Even"],
  "a default import of another module": [`import Main from "./twin.ts"; new Main(4);`, "Even"],
  "a shadowed function": [`import { take } from "./api.ts"; (take: (x: Even) => void) => take(4);`, "Even"],
  "a narrowed function": [`import { either, takesEven } from "./api.ts"; if (takesEven(either)) either(4);`, "Even"],
  "a function that is tested": [`import { maybe } from "./api.ts"; if (maybe) maybe(4);`, "Port"],
  "an optional call": [`import { maybe } from "./api.ts"; maybe?.(4);`, "Port"],
};

const BASE = { ...TYPES, "api.ts": api("Port"), "twin.ts": api("Even") };
const OWN = `${START}import { Value } from "./api.ts"; type Value = `;
const LOST = '"use literals"; import type { Id } from "./gone.ts"; const a: Id = 4;';

const shared = sharedEngine({
  ...BASE,
  ...Object.fromEntries(Object.entries(SECONDS).map(([name, [text]]) => [`${name}.ts`, START + text])),
  "first.ts": FIRST,
  "own-port.ts": `${OWN}Port; const a: Value = 2;`,
  "own-even.ts": `${OWN}Even; const a: Value = 4;`,
  "deep/api.ts": api("Even", "../types.ts"),
  "deep/second.ts": `"use literals"; import { type Id, take } from "./api.ts"; ${USES} take(4);`,
  "lost.ts": LOST,
  "lost-again.ts": LOST,
});
const verdicts = (file: string) => verdictsOf(shared.engine, file);

test.each(Object.entries(SECONDS))("a second file with %s gets its own types", async (name, [, types]) => {
  expect(await verdicts("first.ts")).toContain("Port");
  expect((await verdicts(`${name}.ts`)).join(" ")).toBe(types);
});

test("so do files that are converted all at once", async () => {
  const engine = engineFor(shared.app);
  const [, ...found] = await Promise.all(
    ["first", ...Object.keys(SECONDS)].map((name) => verdictsOf(engine, `${name}.ts`)),
  );
  expect(found.map((types) => types.join(" "))).toEqual(Object.values(SECONDS).map(([, types]) => types));
});

test("a file's own type does not pass to the next file, whose import has the same text", async () => {
  expect(await verdicts("own-port.ts")).toEqual(["Port"]);
  expect(await verdicts("own-even.ts")).toEqual(["Even"]);
});

test("one specifier in two folders names two modules", async () => {
  expect(await verdicts("first.ts")).toContain("Port");
  expect(await verdicts("deep/second.ts")).toEqual(["Even", "Even", "Even", "Even"]);
});

test("a lost import is an error in each file", async () => {
  const first = await verdicts("lost.ts");
  expect(first).toEqual([expect.stringContaining("gone.ts")]);
  expect(await verdicts("lost-again.ts")).toEqual(first);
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
  const engine = engineFor(project({ ...BASE, ...files }));
  expect(await verdictsOf(engine, "a.ts")).toEqual(["Port"]);
  expect(await verdictsOf(engine, "b.cts")).toEqual(["Even"]);
  expect(await verdictsOf(engine, "c.ts")).toEqual(["Even"]);
});
