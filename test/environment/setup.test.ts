import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine } from "../../dist/api.js";
import { urlLiteral } from "../../dist/platform.js";
import { realPathBy } from "../../src/model/paths.ts";
import { mergeDiagnostics } from "../../src/hosts/editor/merge-diagnostics.ts";
import path from "node:path";
import { check } from "../cli/support.ts";
import { bundle } from "../support/bundlers.ts";
import { engineFor, errorsOf, lineOf } from "../support/engine.ts";
import { EVERYWHERE, project, tsconfig } from "../support/project.ts";
import { BOTH, definition, macro } from "./support.ts";

const STEPS = [
  `list.push("1");`,
  `add("2");`,
  `["3", "4"].forEach(add);`,
  `fill(list);`,
  `function visit(act: (x: string) => void) { act("8"); } const twice = (act: (x: string) => void) => [1, 2].forEach(() => visit(act));
   visit((x) => list.push(x)); twice(add);`,
  `const onClick = (act: () => void) => () => act(); onClick(() => list.push(document.title));`,
  `await Promise.resolve("6").then((x) => list.push(x)).finally(() => add("7"));`,
  `{ const alias = list; alias.reverse(); }`,
  `import "./plugin.ts";`,
  `import "./polyfill.ts"; list.push(("p" as any).twice());`,
  `Decimal.set({ rounding: Decimal.ROUND_DOWN });`,
  `list.push((await import("./late.ts")).since.toISOString());`,
  `class A { n = "5"; static { list.push(new A().n); } }`,
];

test("a converted literal equals what parse gives in the same bundle", async () => {
  for (const steps of [STEPS, ...fc.sample(fc.shuffledSubarray(STEPS, { minLength: 2 }), { seed: 15, numRuns: 4 })]) {
    const before = `import { Decimal } from "decimal.js"; import { add, fill, list } from "./list.ts";\n${steps.join("\n")}`;
    const app = project(
      {
        "main.ts": BOTH,
        "def.ts": definition(`value + list.join() + new Decimal("2.669").toFixed(2)`, before),
        "list.ts": `export const list: string[] = []; export const add = (x: string) => list.push(x); export function fill(to: string[]) { to.push("f"); }`,
        "plugin.ts": `import { add } from "./list.ts"; add("plugin"); if (typeof document === "object") document.title = "";`,
        "polyfill.ts": `(String.prototype as any).twice = function () { return this + this; };`,
        "late.ts": `"use literals"; export const since: Date = "2020-01-01";`,
      },
      { packages: ["decimal.js"] },
    );
    const [built, parsed] = (await bundle("esbuild", app)).print().split(" ");
    expect(built, steps.join("\n")).toBe(parsed);
  }
});

test("a package's call that extends another package runs before the definition", async () => {
  const before = `import { extendWithTag } from "tagger"; import { z } from "zod"; extendWithTag(z);`;
  const files = {
    "main.ts": BOTH,
    "def.ts": definition("(z.string() as any).tag(value)", before),
    "node_modules/tagger/package.json": '{ "name": "tagger", "type": "module", "main": "index.js" }',
    "node_modules/tagger/index.js":
      "export const extendWithTag = (z) => { z.ZodString.prototype.tag = (x) => `#${x}`; };",
  };
  expect((await bundle("esbuild", project(files, { packages: ["zod"] }))).print().trim()).toBe("#a #a");
});

test.for([
  ["value + x", `\n\nconst x = JSON.parse("{");`, /SyntaxError.*\(at def.ts:3\)/],
  ["value + x", `const x = import.meta.glob("./*");`, /it uses import.meta.glob/],
  ["icon", `import icon from "./a.svg";`, /holds the path of a.svg/],
  ["import.meta.env.VITE_NONE", "", /reads import.meta.env.VITE_NONE.*unknown-value/],
] as const)("refuses %s after %s", async ([result, before, message]) => {
  const errors = await errorsOf(BOTH, { "def.ts": definition(result, before), "a.svg": "" });
  expect(errors).toEqual([expect.stringMatching(/^main.ts:1:60: /)]);
  expect(errors[0]).toMatch(message);
});

test("class fields follow the tsconfig, .env is read, and set-up that cannot run is a warning", async () => {
  const before = `class A { constructor() { Object.assign(this, { n: 1 }); } } class B extends A { n!: number; }
const list = [new (class { accessor n = new B().n; })().n];\nlist.push(innerWidth);`;
  const app = project({
    "tsconfig.json": tsconfig({ target: "es2020" }),
    ".env": "A=x\nVITE_B=${A}y",
    "main.ts": BOTH,
    "def.ts": definition("list + import.meta.env.VITE_B", before),
  });
  const { conversions, warnings } = await engineFor(app).transform("main.ts");
  expect(conversions).toMatchObject([{ code: '"1xy"' }]);
  expect(warnings.map(lineOf(app))).toEqual([expect.stringMatching(/^def.ts:3:1: .*uses innerWidth.*skipped-setup/)]);
});

test("a check leaves to the build what it does not know", () => {
  const main = `"use literals"; import type { T } from "./def.ts"; export const a: T = "a";`;
  const def = definition("api + value", "declare const api: string;").replace("async ", "");
  const { stdout, status } = check(project({ "main.ts": main, "def.ts": def }));
  expect(stdout).toMatch(/main.ts\(1,72\): warning.*left to the build: it reads api/);
  expect(status).toBe(0);
});

test("a check does not take a missing property of globalThis as undefined", () => {
  const reads = {
    plain: "globalThis.API",
    cast: '(globalThis as any)["API"]',
    taken: "(({ API }: any) => API)(globalThis)",
    sound: "((globalThis as any).cache ??= typeof globalThis.document + globalThis.parseInt(value))",
  };
  const files = Object.entries(reads).map(([name, read]) => [
    `${name}.ts`,
    `"use literals"; ${definition(`value + ${read}`).replace("async ", "").replace('"T"', `"${name}"`)}\nexport const a: T = "a";`,
  ]);
  const { stdout, status } = check(project({ ...Object.fromEntries(files), "api.d.ts": "declare var API: string;" }));
  expect(stdout.match(/^\w+\.ts.*/gm)).toEqual(
    ["cast", "plain", "taken"].map((name) =>
      expect.stringMatching(`^${name}.ts.5,21.: warning.*left to the build: it reads globalThis.API`),
    ),
  );
  expect(status).toBe(0);
});

test.for(["shared", ".\\base.json"])("everywhere is inherited through %s", async (base) => {
  const files = {
    "tsconfig.json": JSON.stringify({ extends: base, files: [] }),
    "base.json": tsconfig({}, { literals: { everywhere: true }, include: ["*.ts"] }),
    "node_modules/shared/package.json": '{ "tsconfig": "./own.json" }',
    "node_modules/shared/own.json": '{ "extends": "../../base.json" }',
  };
  expect(await errorsOf(`export const a: URL = "a";`, files)).toEqual([
    expect.stringMatching(/^main.ts:1:23: .*valid URL/),
  ]);
});

test("a linked file is in its project once, and imports from where its link is", async () => {
  const app = project({
    "main.ts": `"use literals"; import { Box } from "./shared/box.ts"; import "./one.ts"; export const box: Box = 1;`,
    "kind.ts": "export type Kind = URL;",
    "../shared/box.ts": `import { defineLiteral } from "unplugin-literals"; export class Box { #n = 1; n() { return this.#n; } }
      export const box = defineLiteral({ integer: () => 1, into: (_: number) => new Box() });`,
    "../other/one.ts": `"use literals"; import type { Kind } from "./kind.ts"; export const one: Kind = "https://a.test";`,
  });
  app.link("shared", app.at("../shared"));
  app.link("one.ts", app.at("../other/one.ts"));
  app.link("../node_modules", app.at("node_modules"));
  const engine = engineFor(app);
  expect((await engine.check()).map(lineOf(app))).toEqual([]);
  expect((await engine.transform("one.ts")).conversions).toMatchObject([{ type: "URL" }]);
});

test("a URL with an accent is taken however often it is asked for", () => {
  for (let count = 0; count < 50_000; count++) urlLiteral.parse("https://münchen.de/");
  expect(urlLiteral.parse("https://münchen.de/").host).toBe("xn--mnchen-3ya.de");
});

test("a video is no TypeScript", async () => {
  const app = project({ ...EVERYWHERE, "clip.ts": new Uint8Array([0x47, 0x40, 0, 0x10, 0xff, 0x22]) });
  expect((await engineFor(app).transform("clip.ts")).diagnostics).toEqual([]);
});

test("a live engine agrees with a fresh one after each edit, and names what changed", async () => {
  const level = (name: string) =>
    `import type { Brand } from "unplugin-literals"; export type T = Brand<string, "${name}">;`;
  const rule = (from: string) =>
    `import { defineLiteral } from "unplugin-literals"; import type { T } from "./${from}.ts"; import { end } from "./end.ts";
    export const rule = defineLiteral<T>({ string: ({ value }) => value + end });`;
  const texts: Record<string, string[]> = {
    "rule.ts": [rule("new"), rule("old")],
    "end.ts": ['export const end = "1";', 'export const end = "2";'],
    "app.d.ts": ["string", "URL"].map((type) => `declare namespace App {\nexport type A = ${type};\n}`),
    "m.ts": ["export const m = () => 0;", macro("1")],
    "plain.ts": ["", '"use literals";'].map((head) => `${head} export const d = "2020-01-01" as Date;`),
  };
  const app = project({
    ...Object.fromEntries(Object.entries(texts).map(([name, [first]]) => [name, first])),
    "new.ts": level("New"),
    "old.ts": level("Old"),
    "main.ts": `"use literals"; import type { T } from "./new.ts"; export const a = "a" as T, b: App.A = "https://a.test";`,
    "call.ts": `import { m } from "./m.ts"; export const c = m();`,
  });
  const names = ["main.ts", "call.ts", "plain.ts"];
  const results = (engine: ReturnType<typeof createEngine>) =>
    Promise.all(
      names.map((name) => engine.transform(name).then((each) => each.code + each.diagnostics.map(lineOf(app)))),
    );
  const live = engineFor(app);
  await live.transform("m.ts", `${macro("2")} export const unsaved = m();`);
  expect((await live.transform("m.ts")).code).toBe(texts["m.ts"][0]);
  let before = await results(live);
  const orders = fc.shuffledSubarray(Object.keys(texts), { minLength: 5 });
  for (const name of fc.sample(orders, { seed: 15, numRuns: 2 }).flat()) {
    app.write(name, texts[name].reverse()[0]);
    const stale = [...live.invalidate(name), ...(app.read(name).includes("use literals") ? [] : [app.at(name)])];
    const fresh = createEngine({ root: app.root });
    const expected = await results(fresh).finally(() => fresh.close());
    expect(await results(live), name).toEqual(expected);
    for (const [index, each] of names.entries())
      if (expected[index] !== before[index]) expect(stale).toContain(app.at(each));
    before = expected;
  }
});

test("a mapped drive keeps its letter, and a name gets its case", () => {
  const native = (file: string) =>
    path.win32.normalize(file).replace(/^z:/i, "\\\\host\\share").replace("MAIN", "main");
  const real = realPathBy(native, path.win32);
  expect(["z:\\app\\MAIN.ts", "\\\\host\\share\\b.ts", "c:\\a.ts"].map(real)).toEqual([
    "Z:/app/main.ts",
    "Z:/b.ts",
    "C:/a.ts",
  ]);
});

test("an editor's error in another language stays its own", () => {
  const own = {
    start: 0,
    end: 1,
    number: 2322,
    message: 'Der Typ "string" kann dem Typ "number" nicht zugewiesen werden.',
  };
  const merge = (type: string) => {
    const typescript = [{ ...own, message: `Type '${type}' is not assignable to type 'number'.` }];
    return mergeDiagnostics(
      [own],
      { ours: [], typescript } as never,
      (each) => each,
      (each) => each,
    )[0].message;
  };
  expect([merge("string"), merge("URL")]).toEqual([own.message, "Type 'URL' is not assignable to type 'number'."]);
});
