import { describe, expect, test } from "vitest";
import { app, engineFor, evaluate, expectErrors, HEADER, lineOf } from "../support/engine.ts";
import { positionOf } from "../support/project.ts";

const HELPERS = {
  "helpers.ts": `import { type Brand, defineLiteral } from "unplugin-literals";
export type Cents = Brand<number, "Cents">;
export const Cents = defineLiteral<Cents>({ float: ({ value }) => Math.round(value * 100) });
export type Mils = Brand<number, "Mils">;
export const Mils = defineLiteral<Mils>({
  float({ value }) {
    if (value > 50) throw new Error("at most 50");
    return Math.round(value * 1000);
  },
});
export const none = <T,>(): T | undefined => undefined;
export const second = <T,>(a: T, b: T): T => b;
export const orElse = <T,>(given: T | undefined, other: () => T): T => given ?? other();`,
};
const START = `${HEADER}import { type Cents, type Mils, none, orElse, second } from "./helpers.ts";\n`;
const FEE = `${START}export const fee = none<Cents>() ?? 1.25;\n`;

describe("a global whose type a conversion changes", () => {
  const declarations = {
    "in the same file": [{ "fee.ts": `${FEE}declare global { type Fee = typeof fee }` }, "Fee"],
    "in a declaration file": [{ "globals.d.ts": 'type Fee = typeof import("./fee.ts").fee;' }, "Fee"],
    "as an automatic import": [
      { "globals.d.ts": 'export {};\ndeclare global { const fee: typeof import("./fee.ts").fee }' },
      "typeof fee",
    ],
    "as a member of an interface": [
      { "fee.ts": `${FEE}declare global { interface String { usualFee: typeof fee } }` },
      'string["usualFee"]',
    ],
    "by adding to a module of the project": [
      {
        "fee.ts": `${FEE}import "./registry.ts"; declare module "./registry.ts" { interface Registry { fee: typeof fee } }`,
        "registry.ts": "export interface Registry {}\nexport type Any = Registry[keyof Registry];",
      },
      'import("./registry.ts").Any',
    ],
    "by adding to a package": [
      {
        "fee.ts": `${FEE}import type {} from "@a/router.js"; declare module "@a/router.js" { interface Register { fee: typeof fee } }`,
        "node_modules/@a/router.js/index.d.ts":
          "export interface Register {}\nexport type Any = Register[keyof Register];",
      },
      'import("@a/router.js").Any',
    ],
    "as an ambient module": [
      {
        "globals.d.ts":
          'declare module "virtual:fee" { const usual: typeof import("./fee.ts").fee; export default usual }',
      },
      'typeof import("virtual:fee").default',
    ],
  };

  test.for(Object.keys(declarations))("has its new type when it is declared %s", async (name) => {
    const [files, type] = declarations[name];
    const main = `${START}export const same: ${type} = 1.25;
export const other: ${type} extends Cents ? Mils : Cents = 4;`;
    expect({ ...(await evaluate(main, { ...HELPERS, "fee.ts": FEE, ...files })) }).toEqual({ same: 125, other: 4000 });
  });

  test("follows an edit of the file behind it", async () => {
    const main = `${START}export const other: Fee extends Cents ? Mils : Cents = 99;`;
    const files = { ...HELPERS, "fee.ts": FEE, ...declarations["in a declaration file"][0] };
    const built = app(main, files);
    const engine = engineFor(built);
    const errors = async () => (await engine.transform("main.ts")).diagnostics.map(lineOf(built));
    expect(await errors()).toEqual([
      `main.ts:${positionOf(main, "99")}: 99 is not a valid Mils: at most 50 [literals/invalid]`,
    ]);
    built.write("fee.ts", FEE.replace('"use literals";', ""));
    engine.invalidate("fee.ts");
    expect(await errors()).toEqual([]);
  });
});

describe("a type argument that rests on another conversion", () => {
  const main = (literal) => `${START}const fee = orElse(none<Cents>(), () => 1.75);
type Unit = typeof fee extends Cents ? Mils : Cents;
export const values = [fee, second(none<Unit>()!, ${literal})];`;

  test("gives its new type to a literal", async () => {
    expect((await evaluate(main(2), HELPERS)).values).toEqual([175, 2000]);
  });

  test("counts where TypeScript would accept the literal with its old type too", async () => {
    const source = `${main(2)}
type Plain = typeof fee extends Cents ? number : Cents;
const promised: Promise<Plain> = Promise.resolve(2);
export const fallbacks = [[none<Unit>()].map((each) => each ?? 2), [none<Plain>()].map((each) => each ?? 2)];
export const inferred = [second(none<Plain>()!, 2), await promised];`;
    expect(await evaluate(source, HELPERS)).toMatchObject({ fallbacks: [[2000], [2]], inferred: [2, 2] });
  });

  test("refuses what that type refuses", () =>
    expectErrors(main(99), [["99", "invalid", "99 is not a valid Mils: at most 50"]], HELPERS));
});

describe("a conversion that takes its own type away", () => {
  const withDefault = (source) => `export function wait() {
  const { time = "3s" } = { time: none<ReturnType<typeof ${source}>>() };
  return time;
}`;

  test("is settled by the rest of its cycle of imports", async () => {
    const main = `${START}import { usual } from "./usual.ts";
export function fee() { return none<Cents>() ?? 1.25; }
${withDefault("usual")}
export const values = [fee(), usual(), wait()];`;
    const usual = `${START}import type { fee } from "./main.ts";
export function usual() { return none<ReturnType<typeof fee> extends Cents ? Duration : Cents>() ?? "2s"; }`;
    expect((await evaluate(main, { ...HELPERS, "usual.ts": usual })).values).toEqual([125, 2000, 3000]);
  });

  test("is an error where nothing settles it, and keeps no other literal from its type", () =>
    expectErrors(
      `${START}import { usual } from "./usual.ts";\n${withDefault("usual")}
export const fee = orElse(none<Mils>(), () => 99);`,
      [
        ['"3s"', "limit", 'converting "3s" changes the type that it is converted to. Annotate a variable on the way'],
        ["99", "invalid", "at most 50"],
      ],
      {
        ...HELPERS,
        "usual.ts": `import type { Duration } from "./types.ts";
export function usual(given?: Duration) { return given ?? "2s"; }`,
      },
    ));
});
