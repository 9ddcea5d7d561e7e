import { expect, onTestFinished, test } from "vitest";
import { HostEngine } from "../../src/engine/index.ts";
import { HEADER } from "../support/engine.ts";
import { type Project, project, TYPES } from "../support/project.ts";

/** Each conversion and error of the files, as text. */
async function outcomes(app: Project, files: string[], typeHints: boolean) {
  const engine = new HostEngine({ root: app.root, typeHints });
  onTestFinished(() => engine.close());
  const started = files.map((file) => engine.compile(app.at(file)));
  return (await Promise.all(started)).flatMap(({ source, conversions, diagnostics }) => {
    const lines = source.split("\n");
    return [
      ...conversions().map(({ line, column, definedAt, code }) => `${lines[line - 1]} @${column} ${definedAt} ${code}`),
      ...diagnostics.map(({ line, column, message }) => `${lines[line - 1]} @${column} ${message}`),
    ];
  });
}

const SHARED = `import type { Even, Port } from "./types.ts";
export type Alias = Port; export type Maybe = Port | undefined; export type Mixed = Port | "auto" | number[];
export type List<T = Port> = T[]; export type Same<T = Even> = T; export interface Box<T = Port> { a: T }
export interface Options { a: Port; b?: Even[] } export class Holder<T = Even> { a!: T } export enum Mode { A = 2 }
export namespace Inner { export type Deep = Port }`;

const IMPORTS = `${HEADER}import { lit } from "unplugin-literals"; import type * as all from "./shared.ts";
import type { Alias, Maybe, Mixed, List, Same, Box, Options, Holder, Mode, Inner } from "./shared.ts";\n`;

const EXPECTED = [
  "Port",
  "Even",
  "Duration",
  "Alias",
  "Maybe",
  "Mixed",
  "List",
  "Same",
  "Box",
  "Options",
  "Holder",
  "Mode",
  "Inner.Deep",
  "all.Alias",
  "Port[]",
  "Port[][]",
  "[Port, Even]",
  "readonly Port[]",
  "Set<Port>",
  "{ a: Port }",
  "Record<string, Port>",
  "number",
  "string",
  "number | undefined",
  "number | Port",
  "number[]",
  "any",
  "unknown",
  "bigint",
  "URL",
  "Gone",
  "Gone[]",
  "Port | null",
];

const LITERALS = ["2", "0", '"5s"', "[2, 3]", "[[2]]", "{ a: 2 }", "{ a: 0, b: [4] }", "lit(2)"];

/** T is the type and L the literal. */
const PLACES = {
  annotation: "const x: T = L, y: T = L; { type Port = Even; const z: T = L } const w: T = L",
  redeclared: "function f() { var x: Even = 2; var x: T = L, y: T = L; }",
  shadowed:
    "function f(x: number, f2: (x: T) => void) { f2(L); } function g(n: number, g: (x: T) => void) { g(L, g); }",
  withThis: "function f(this: number, x: T, y: number = 1) {} f(L, L)",
  field: "class A { x: T = L; static y?: T = L }",
  returned: "function f(): T { return L; }",
  arrow: "const f = (): T => (L)",
  awaited: "async function f(): Promise<T> { return L; }",
  yielded: "function* f(): Generator<T, T> { yield L; return L; }",
  parameterDefault: "function f(x: T = L, y = L) {} const g: (x?: T) => void = (x = L) => {}",
  setter: "class A { get x(): T { return L; } set x(x) {} m(x = L) {} }",
  cast: "const x = L as T",
  branch: "const x: T = Math.random() ? L : L",
  assignment: "let x: T; x = L; x = L",
  narrowed: "let x = null as unknown as T | undefined; if (x === undefined) x = L",
  member: "const o = {} as { x: T; set y(y: T); get y(): 1 }; o.x = L; o.y = L",
  call: "function f(x: T, ...rest: (T)[]) {} f(L, L, L)",
  restUnion: "function f(...rest: [T] | [string, T]) {} f(L); f(L, L)",
  method: "const o = {} as { m?(x: T): void; n(x?: T): void }; o.m?.(L); o.n(L)",
  repeated: "const o = {} as { m(x: T, y?: Even): void }; o.m(L); o.m(L, L); o.m(L)",
  construct: "class A { constructor(x: T) {} } new A(L)",
  overloads: "function f(x: T): void; function f(x: boolean, y: 1): void; function f(x: any) {} f(L)",
  generic: "function f<U>(x: U, y: T, z: number) {} f(L, L, L); [null as unknown as T].push(L)",
};

test.each(Object.entries(PLACES))("the type hint for %s gives the checker's own answer", async (_, place) => {
  const files = Object.fromEntries(
    EXPECTED.map((type, index) => {
      const lines = LITERALS.map((literal) => `{ ${place.replace(/\bT\b/g, type).replace(/\bL\b/g, literal)} }`);
      return [`m${index}.ts`, IMPORTS + lines.join("\n")];
    }),
  );
  const app = project({ ...TYPES, "shared.ts": SHARED, ...files });
  const plain = await outcomes(app, Object.keys(files), false);
  expect(plain.length).toBeGreaterThan(50);
  expect(await outcomes(app, Object.keys(files), true)).toEqual(plain);
});

test("files that are asked about in several batches, and in two projects, each get their own answers", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `${index % 50 < 40 ? "." : "other"}/m${index}.ts`);
  const text = (name: string, index: number) =>
    `${HEADER.replace("./", name.startsWith("other") ? "../" : "./")}${" ".repeat(index)}const x: ${["Port", "Even", "number"][index % 3]} = ${2 * index + 2};`;
  const app = project({
    ...TYPES,
    "other/tsconfig.json": '{ "extends": "../tsconfig.json" }',
    ...Object.fromEntries(names.map((name, index) => [name, text(name, index)])),
  });
  const quick = await outcomes(app, names, true);
  expect(quick).toHaveLength(134);
  expect(quick).toEqual(await outcomes(app, names, false));
});
