// RegExp, Intl.Locale and Temporal's types in the real engine, and the formats beside a project's own brands.
import { Temporal } from "temporal-polyfill";
import { expect, test, vi } from "vitest";
import { conversionsOf, engineFor, evaluate, expectErrors } from "../support/engine.ts";
import { project, tsconfig } from "../support/project.ts";

const ESNEXT = { "tsconfig.json": tsconfig({ lib: ["esnext", "dom"] }) };

test("a string that TypeScript rejects becomes a RegExp, a locale or a Temporal value", async () => {
  vi.stubGlobal("Temporal", Temporal);
  const exports = await evaluate(
    `"use literals";
    import { lit } from "unplugin-literals";
    import type { Port } from "unplugin-literals/std";
    const maybe = undefined as RegExp | undefined;
    const both = (a: RegExp, port: Port, b: RegExp) => [a, port, b];
    const second = <T,>(_: T, b: T) => b;
    function overloaded(day: Date): Date;
    function overloaded(pattern: RegExp): RegExp;
    function overloaded(value: unknown) { return value; }
    export const patterns = [lit<RegExp>("a"), both("b", 80, "c"), second(/x/, "d")];
    export const demanded: RegExp = maybe ?? "e";
    export const set: Set<RegExp> = ["f"];
    export const yielded: (Date | RegExp)[] = ["2024-02-29", overloaded("2024-02-29")];
    export const alone: Port | RegExp = "g";
    const locale: Intl.Locale = "de-CH";
    const day: Temporal.PlainDate = "2024-02-29";
    const length: Temporal.Duration = "P1Y";
    export const texts = [locale.region, String(day.add(length))];`,
    ESNEXT,
  );
  expect({ ...exports }).toEqual({
    patterns: [/a/, [/b/, 80, /c/], /d/],
    demanded: /e/,
    set: new Set([/f/]),
    yielded: [new Date("2024-02-29"), new Date("2024-02-29")],
    alone: /g/,
    texts: ["CH", "2025-02-28"],
  });
});

test("code that TypeScript accepts stays as written", async () => {
  const main = `"use literals";
    import type { Brand } from "unplugin-literals";
    import type { U8 } from "unplugin-literals/std";
    declare const re: RegExp | undefined, locale: Intl.Locale | undefined, day: Temporal.PlainDate | undefined;
    declare const set: Set<RegExp> | undefined, anything: any, options: { re?: RegExp };
    declare function take(pattern: RegExp): void;
    export const fallbacks = [re ?? "x", re || "(", locale ?? "en", day ?? "2024-02-29", set ?? ["x"]];
    export const mapped = [options].map((each) => each.re ?? "x");
    export const swallowed: RegExp = anything ?? "x";
    export const cast = ["x", /a/] as RegExp[];
    export const either: RegExp | string = "x";
    export const calls = ["a.b".replace(".", ""), "a(b".split("("), new RegExp("x"), new Intl.Locale("en"), day?.add("P1D")];
    // @ts-expect-error
    take("x");
    // @ts-ignore
    take("(");
    export const own = "nobody" as Brand<string, "Email">;
    export const byte: U8 = 1;`;
  expect(await conversionsOf(main, ESNEXT)).toEqual(["1 → U8"]);
  const app = project({ ...ESNEXT, "main.ts": main });
  expect(await engineFor(app).check()).toEqual([]);
});

test("an error points at the bad character", () =>
  expectErrors(
    `"use literals";
    import type { Uuid } from "unplugin-literals/std";
    export const id: Uuid = "123e4567-e89b-92d3-a456-426614174000";
    export const pattern: RegExp = "a(b";
    export const day: Temporal.PlainDate = "2023-02-30";`,
    [
      ["92d3", "invalid", "a UUID's version digit is 1 to 8"],
      ["(b", "invalid", "unterminated group"],
      ['30"', "invalid", "a day in 2023-02 is 01 to 28"],
    ],
    ESNEXT,
  ));

test("a project without Temporal or Intl.Locale has no error", async () => {
  const files = { "tsconfig.json": tsconfig({ lib: ["es2018"], skipLibCheck: false }) };
  expect({ ...(await evaluate('"use literals"; export const x: RegExp = "x";', files)) }).toEqual({ x: /x/ });
});
