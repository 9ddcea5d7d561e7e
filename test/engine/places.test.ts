import { describe, expect, test } from "vitest";
import { conversionsOf, evaluate, evaluateJson, expectErrors, HEADER } from "../support/engine.ts";
import { EVERYWHERE } from "../support/project.ts";

/** Each case exports `x`, which must be Even(2) once it is converted. */
async function expectEachEven(cases: Record<string, string>, shared = "") {
  const entries = Object.entries(cases);
  const main = entries
    .map(([name, body]) => `export const ${name} = await (async () => { ${body}; return x; })();`)
    .join("\n");
  expect(await evaluateJson(HEADER + shared + main)).toEqual(
    Object.fromEntries(entries.map(([name]) => [name, "Even(2)"])),
  );
}

test("every place that expects a type converts its literal", () =>
  expectEachEven(
    {
      annotation: "const x: Even = 2",
      optional: "const y: Even | undefined = 2; const x = y.add(0)",
      argument: "const x = take(2)",
      rest: "const x = ((...all: Even[]) => all[1])(0, 2)",
      afterSpread: "const x = ((...all: Even[]) => all[1])(...[take(0)], 2)",
      construct: "const x = new Box(2).held",
      method: "const x = new Even(0).add(2)",
      optionalCall: "const box = new Even(0) as Even | undefined; const x = box?.add(2)",
      superCall: "class Sub extends Box { constructor() { super(2); } } const x = new Sub().held",
      returned: "function f(): Even { return 2; } const x = f()",
      arrow: "const f = (): Even => 2; const x = f()",
      contextualArrow: "const f: () => Even = () => 2; const x = f()",
      asyncReturn: "async function f(): Promise<Even> { return 2; } const x = await f()",
      yielded: "function* f(): Generator<Even> { yield 2; } const [x] = f()",
      delegated: "function* f(): Generator<Even> { yield* [2]; } const [x] = f()",
      getter: "class A { get v(): Even { return 2; } } const x = new A().v",
      assignment: "let x: Even; x = 2",
      memberAssignment: "const box = new Box(0); box.held = 2; const x = box.held",
      nullishAssignment: "let x: Even | undefined; x ??= 2",
      destructuringAssignment: "let x: Even; [x] = [2]",
      parameterDefault: "const x = ((y: Even = 2) => y)()",
      destructuringDefault: "const { x = 2 }: { x?: Even } = {}",
      field: "class A { v: Even = 2; } const x = new A().v",
      staticField: "class A { static v: Even = 2; } const x = A.v",
      privateField: "class A { #v: Even = 2; get() { return this.#v; } } const x = new A().get()",
      parameterProperty: "class A { constructor(public v: Even = 2) {} } const x = new A().v",
      element: "const [x]: Even[] = [2]",
      readonlyElement: "const all: readonly Even[] = [0, 2]; const x = all[1]",
      tuple: "const pair: [string, Even] = ['a', 2]; const x = pair[1]",
      property: "const o: { a: { b: Even[] } } = { a: { b: [2] } }; const x = o.a.b[0]",
      record: "const o: Record<string, Even> = { a: 2 }; const x = o.a",
      computedKey: "const k = 'a'; const o: Record<string, Even> = { [k]: 2 }; const x = o.a",
      spreadObject: "const o: { a?: Even } = { ...(yes ? { a: 2 } : {}) }; const x = o.a",
      discriminated: "const u: Shape = { kind: 'even', size: 2 }; const x = u.size",
      branch: "const x: Even = yes ? 2 : 4",
      nullish: "const x: Even = none ?? 2",
      nullishAlone: "const x = none ?? 2",
      or: "const x: Even = none || 2",
      sequence: "const x: Even = (take(0), 2)",
      satisfies: "const x = ({ a: 2 } satisfies { a: Even }).a",
      cast: "const x = 2 as Even",
      angleCast: "const x = <Even>2",
      castElement: "const [x] = [2] as Even[]",
      asConst: "const all: readonly Even[] = [2] as const; const x = all[0]",
      tagged: "const x = ((_: TemplateStringsArray, e: Even) => e)`${2}`",
      shorthand: "const a = 2; const o: { a: Even } = { a }; const x = o.a",
      explicitArgument: "const x = id<Even>(2)",
    },
    `const take = (e: Even) => e; const id = <T>(v: T) => v; class Box { constructor(public held: Even) {} }
     const yes = Date.now() > 0; const none = undefined as Even | undefined;
     type Shape = { kind: "even"; size: Even } | { kind: "plain"; size: number };\n`,
  ));

test("type arguments are inferred from either side, or from the result's place", () =>
  expectEachEven(
    {
      fromLeft: "const x = second(typed, 2)",
      fromRight: "const x = first(2, typed)",
      constant: "const two = 2; const x = second(typed, two)",
      fromResult: "const x: Even = id(2)",
      nestedIdentity: "const x = first(id(2), typed)",
      insideObject: "const x = first({ a: 2 }, { a: typed }).a",
      insideArray: "const x = first([2], [typed])[0]",
      fromList: "const x = (<T>(_: T[], v: T) => v)([typed], 2)",
      map: "const m: Map<string, Even> = new Map([['k', 2]]); const x = m.get('k')",
      set: "const s: Set<Even> = new Set([2]); const [x] = s",
      promise: "const p: Promise<Even> = Promise.resolve(2); const x = await p",
      promisedUnion: "const p: Promise<Shape> = Promise.resolve({ kind: 'even', size: 2 }); const x = (await p).size",
      mapped: "const all: Even[] = ['a'].map(() => 2); const x = all[0]",
      mappedBlock: "const all: Even[] = ['a'].map((text) => { return text ? 2 : 4; }); const x = all[0]",
      seed: "const x: Even = [typed].reduce((a, b) => a.add(b), 2)",
      seedAlone: "const x = [typed].reduce((a, b) => a.add(b), 2)",
      seedOfOthers: "const x: Even = [{ e: typed }].reduce((sum, item) => sum.add(item.e), 2)",
      frozen: "const o: Readonly<{ p: Even }> = Object.freeze({ p: 2 }); const x = o.p",
      frozenPlain: "const o: { p: Even } = Object.freeze({ p: 2 }); const x = o.p",
      keyed: "const x = (<K extends keyof Events>(_: K, v: Events[K]) => v)('even', 2)",
      filled: "const x = new Array<Even>(1).fill(2)[0]",
      from: "const all: Even[] = Array.from([2]); const x = all[0]",
      chained: "const y = first(0, typed); const x = y.add(2)",
      chainedTwice: "const y = none ?? 0; const z = first(0, y); const x = z.add(2)",
      afterSatisfies: "const o = { a: 0 } satisfies { a: Even }; o.a = 2; const x = o.a",
    },
    `const typed = new Even(0); const none = undefined as Even | undefined; const id = <T>(v: T) => v;
     const first = <T>(a: T, _: T) => a; const second = <T>(_: T, b: T) => b;
     type Events = { even: Even; plain: number }; type Shape = { kind: "even"; size: Even } | { kind: "plain"; size: number };\n`,
  ));

test("a brand is inferred too, though the literal would widen it to its primitive", async () => {
  const main = `${HEADER}declare const port: Port; declare function same<T>(a: T, b: T): void;\nsame(port, 0);\nsame(70000, port);\nsame(1, 2);`;
  await expectErrors(main, [
    ["port, |0", "invalid", "0 is not a valid Port"],
    ["70000", "invalid", "70000 is not a valid Port"],
  ]);
});

test("a conversion in an imported file changes what is expected here", async () => {
  const config = `${HEADER}export const config = { step: 2 } satisfies { step: Even };`;
  expect(
    await evaluateJson(`"use literals"; import { config } from "./config.ts"; export const x = config.step.add(4);`, {
      "config.ts": config,
    }),
  ).toEqual({ x: "Even(6)" });
});

describe("overloads", () => {
  const declare = (...signatures: string[]) =>
    HEADER + signatures.map((each) => `declare function f(${each}): void;\n`).join("");

  test("one that takes the call as written wins", async () => {
    expect(await conversionsOf(`${declare("a: Even", "a: number")}f(3);`)).toEqual([]);
    expect(await conversionsOf(`${HEADER}declare const ports: Port[]; ports.reduce((a, b) => a + b, 0);`)).toEqual([]);
  });

  test("the other arguments choose", async () => {
    const main = `${declare("a: Even, b: string", "a: number, b: number", "a: Port, b: boolean", "a: Duration")}f(2, "x"); f(3, 3); f(80, true); f("5s");`;
    expect(await conversionsOf(main)).toEqual(["2 → Even", "80 → Port", '"5s" → Duration']);
  });

  test("the kind of literal chooses, for the other arguments too", async () => {
    expect(
      await conversionsOf(`${declare("a: Duration, b: number", "a: Port, b: Even")}f(80, 2); f("1s", 3);`),
    ).toEqual(["80 → Port", "2 → Even", '"1s" → Duration']);
  });

  test("an options object chooses", async () => {
    const main = `${declare("o: { port: Port }", "o: { path: string; port: number }", "a: string")}f({ port: 80 }); f({ path: "/", port: 0 });`;
    expect(await conversionsOf(main)).toEqual(["80 → Port"]);
  });

  test("two candidates ask for a cast", () =>
    expectErrors(`${declare("a: Even", "a: Port")}f(2); f(2 as Port);`, [["2)", "ambiguous", "could be"]]));
});

test("a literal that its type takes as written stays", async () => {
  const main = `${HEADER}
    declare const port: Port;
    const a: Port | number = 0, b: Port | "auto" = "auto", c: unknown = 0, d: any = 0, e: Port | 0 = 0, f: Duration | (string & {}) = "x";
    const g: Duration | \`\${number}px\` = "1px", h: Even | {} = 1, i: bigint = 0xffn, j: Set<number> | number[] = [1, 1];
    const forced = 0 as unknown as Port, mock = {} as URL, mocks = [{}] as URL[], timeout = Infinity as Port;
    if (port === 0 || port + 0) fetch("/a");
    const all = [0]; const variable: number[] = all;
    new Date(0); new Map([["a", 1]]); Promise.resolve(0); document.createElement("div").addEventListener("click", () => 0);`;
  expect(await conversionsOf(main)).toEqual([]);
});

test("a union converts through its one fitting member", async () => {
  const main = `${HEADER}const a: Port | "auto" = 80, b: Port | Duration = "5s", c: Duration | \`\${number}px\` = "2m", d: Even | null = 2;`;
  expect(await conversionsOf(main)).toEqual(["80 → Port", '"5s" → Duration', '"2m" → Duration', "2 → Even"]);
});

test("JSX attributes and children", async () => {
  const view = `${HEADER}
    export const h = (tag: any, props: any, ...children: unknown[]) => ({ ...props, children });
    declare global { namespace JSX { type Element = any; interface ElementChildrenAttribute { children: {} } interface IntrinsicElements { a: { href: string; wait?: Duration } } } }
    const Row = (_: { size: Even; wait: Duration; link?: URL; children?: Even }) => null;
    const Pair = <T,>(_: { a: T; b: T }) => null;
    export const row = <Row size={2} wait="5s" link="https://a.test/?a&amp;b">{4}</Row>;
    export const spread = <Row {...{ size: 6 }} wait={"1s"} />;
    export const intrinsic = <a href="/" wait="2s" />;
    export const pair = <Pair a={new Even(0)} b={8} />;`;
  expect(
    await evaluateJson('export { row, spread, intrinsic, pair } from "./view.tsx";', { "view.tsx": view }),
  ).toEqual({
    row: { size: "Even(2)", wait: 5000, link: "https://a.test/?a&b", children: ["Even(4)"] },
    spread: { size: "Even(6)", wait: 1000, children: [] },
    intrinsic: { href: "/", wait: 2000, children: [] },
    pair: { a: "Even(0)", b: "Even(8)", children: [] },
  });
});

describe("opting in", () => {
  const IMPORT = `import type { Even, Port } from "./types.ts";\n`;

  test("a function's directive covers it and what it holds, and nothing else", async () => {
    const main = `${IMPORT}const outside = 1 as Port;
      function f(a: Port = 2) { "use literals"; const b: Port = 3; return (): Port => 4; }
      const g = () => { 'use literals'; return 5 as Port; };
      function h() { return 6 as Port; }`;
    expect(await conversionsOf(main)).toEqual(["2 → Port", "3 → Port", "4 → Port", "5 → Port"]);
  });

  test("everywhere needs no directive", async () => {
    expect(await evaluateJson(`${IMPORT}export const x: Even = 2;`, EVERYWHERE)).toEqual({ x: "Even(2)" });
  });

  test("a directive that stands too late is an error", () =>
    expectErrors(`${IMPORT}"use literals";\nconst p: Port = 0;`, [['"use literals"', "skipped", "first statement"]]));

  test("lit() needs none, through any route", async () => {
    const main = `${IMPORT}import { lit, lit as renamed } from "unplugin-literals"; import * as all from "unplugin-literals"; import viaBarrel from "./barrel.ts";
      const first = <T>(a: T, _: T) => a;
      export const a: Even = lit(2), b = renamed<Even>(4), c: Even = all.lit(6), d = viaBarrel<Even>(8), e = first(lit(10), a);
      export const f = lit<{ list: Even[]; name: string }>({ list: [2], name: "x" }), g = lit<Even>(2).add(lit(2));
      export const h: Readonly<{ p: Even }> = Object.freeze({ p: lit(2) });
      export const shadowed = ((lit: (n: number) => number) => lit(3))((n) => n);`;
    const barrel = `import { lit } from "unplugin-literals"; export default lit;`;
    expect(await evaluateJson(main, { "barrel.ts": barrel })).toEqual({
      a: "Even(2)",
      b: "Even(4)",
      c: "Even(6)",
      d: "Even(8)",
      e: "Even(10)",
      g: "Even(4)",
      f: { list: ["Even(2)"], name: "x" },
      h: { p: "Even(2)" },
      shadowed: 3,
    });
  });

  test("lit() with no usable type, or no constant, is an error", () =>
    expectErrors(
      `${IMPORT}import { lit } from "unplugin-literals"; let n = 1;\nconst a = lit(1);\nconst b: number = lit(2);\nconst c: Port = lit(n);\n[1].map(lit);`,
      [
        ["lit(1)", "no-type", "its place expects no type"],
        ["lit(2)", "no-type", "number has no definition"],
        ["lit(|n)", "not-constant", "n is not a constant"],
        ["map(|lit", "macro-as-value", "call it directly"],
      ],
    ));
});

test("into runs each time the expression is evaluated", async () => {
  const { make } = await evaluate(`${HEADER}export const make = (): Even => 2;`);
  expect(make()).not.toBe(make());
});
