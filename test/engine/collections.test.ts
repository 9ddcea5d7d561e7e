import { describe, expect, test } from "vitest";
import { bundle } from "../support/bundlers.ts";
import { app, evaluate, evaluateJson, expectErrors, HEADER } from "../support/engine.ts";
import { EVERYWHERE, tsconfig } from "../support/project.ts";

const STD = `${HEADER}import { type Char, type CStr, type F32, type I128, type Int, type Matches, NonZeroI8, type U8, type U64, type Wrapping } from "unplugin-literals/std";\n`;

test("a literal takes its type from an annotation, a parameter and the other argument", async () => {
  const main = `${STD}const same = <T>(a: T, b: T) => [a, b];
    const three: NonZeroI8 = 3; const result = three.saturatingMul(2); const six = 6;
    export const seen = same(result, six).map((n) => n instanceof NonZeroI8 && n.get());`;
  expect(await evaluateJson(main)).toEqual({ seen: [6, 6] });
});

test("standard types", async () => {
  const main = `${STD}type Percent = Int<0, 100>; type Byte = U8;
    const w: Wrapping<Byte> = 250, big: Wrapping<U64> = 18446744073709551615, c: CStr = "é";
    export const a: U64 = 18446744073709551615, b: I128 = -(2 ** 127), f: F32 = 0.1, ch: Char = "😀";
    export const p: Percent = 100, n: Int<-5, 5> = -5, m: Matches<"^a+$"> = "aa", wrapped = [w.add(10).get(), big.add(1).get()], bytes = [...c.bytes];`;
  expect({ ...(await evaluate(main)) }).toEqual({
    a: 2n ** 64n - 1n,
    b: -(2n ** 127n),
    f: Math.fround(0.1),
    ch: "😀",
    p: 100,
    n: -5,
    m: "aa",
    wrapped: [4, 0n],
    bytes: [0xc3, 0xa9, 0],
  });
});

test("standard types reject with their range", () =>
  expectErrors(
    `${STD}const a: U8 = 256, b: Int<0, 100> = 101, c: NonZeroI8 = 0, d: Wrapping<U8> = 300, e: Matches<"^a$"> = "b";`,
    [
      ["256", "invalid", "255"],
      ["101", "invalid", "100"],
      ["= |0,", "invalid", "0 is not a valid NonZeroI8"],
      ["300", "invalid", "255"],
      ['"b"', "invalid", "^a$"],
    ],
  ));

test("platform types need no import", async () => {
  const main = `${HEADER}const TAIL = "\\xff";
    export const big: bigint = 2 ** 70, url: URL = "https://a.test", date: Date = "2024-02-29", bytes: Uint8Array = "a\\x80" + TAIL;
    export const floats: Float64Array = [1.5, -0, NaN], longs: BigInt64Array = [1, -1], exact: Uint8Array<ArrayBuffer> = [1];
    export const ports: ReadonlySet<Port> = [80, 443], waits: Map<string, Duration> = { a: "1s", __proto__: "2s" }, pairs: ReadonlyMap<Port, Set<URL>> = [[80, ["https://a.test"]]];
    export const nested: Map<string, { wait: Duration; tags: string[] }> = { a: { wait: "1s", tags: ["x"] } }, promised: Promise<Set<number>> = Promise.resolve([1]);`;
  const { promised, ...rest } = await evaluate(main);
  expect(await promised).toEqual(new Set([1]));
  expect(rest).toEqual({
    big: 2n ** 70n,
    url: new URL("https://a.test"),
    date: new Date("2024-02-29"),
    bytes: new Uint8Array([97, 128, 255]),
    floats: new Float64Array([1.5, -0, NaN]),
    longs: new BigInt64Array([1n, -1n]),
    exact: new Uint8Array([1]),
    ports: new Set([80, 443]),
    waits: new Map([
      ["a", 1000],
      ["__proto__", 2000],
    ]),
    pairs: new Map([[80, new Set([new URL("https://a.test")])]]),
    nested: new Map([["a", { wait: 1000, tags: ["x"] }]]),
  });
});

test("a fallback that is no literal of the left side's platform type stays, unless a place demands that type", async () => {
  const head = `"use literals"; const date = undefined as Date | undefined, set = undefined as Set<number> | undefined; let one = 1;\n`;
  const main = `${head}export const label = \`\${date ?? "never"}\`, day = date ?? "2020-01-01", items = set ?? [one];`;
  expect({ ...(await evaluate(main)) }).toEqual({ label: "never", day: new Date("2020-01-01"), items: [1] });
  await expectErrors(`${head}const due: Date = date ?? "never";`, [['"never"', "invalid", "is not a valid Date"]]);
});

test("a fallback for a platform collection of the user's type is checked", () =>
  expectErrors(`${HEADER}declare const open: Set<Port> | undefined;\nexport const ports = open ?? [80, 0];`, [
    ["0];", "invalid", "0 is not a valid Port"],
  ]));

test("URL is Node's when there is no DOM", async () => {
  const main = `"use literals"; import { URL as NodeURL } from "node:url"; const a: URL = "nope";\nconst b: NodeURL = "no";`;
  const files = { "tsconfig.json": tsconfig({ lib: ["es2022"], types: ["node"] }) };
  await expectErrors(
    main,
    [
      ['"nope"', "invalid", "not a valid URL"],
      ['"no"', "invalid", "not a valid URL"],
    ],
    files,
    ["@types/node"],
  );
});

test("a collection fails at the element", () =>
  expectErrors(
    `${HEADER}declare const port: Port;
const a: Set<Port> = [80, 0, 70000];
const b: Set<Even> = [2, 4, 0x2];
const c: Map<string, Port> = { x: 1, "x": 2 };
const d: Uint8Array = [1, 256];
const e: Set<number> = ["text"];
const f: Set<Port> = [80, port];
const g: Uint8Array = "aé";
const h: Date = "2023-02-30";`,
    [
      ["80, |0,", "invalid", "0 is not a valid Port"],
      ["70000", "invalid", "70000 is not a valid Port"],
      ["0x2", "invalid", "0x2 is not a valid Set<Even> element"],
      ['"x"', "invalid", '"x" is not a valid Map<string, Port> element'],
      ["256", "invalid", "255"],
      ['"text"', "invalid", '"text" is not a valid number'],
      ["80, |port", "not-constant", "port is not a constant"],
      ["é", "invalid", "not a valid Uint8Array"],
      ['"2023', "invalid", "not a valid Date"],
    ],
  ));

test("an element's handler may be async", async () => {
  const def = `import { type Brand, defineLiteral } from "unplugin-literals"; export type Slow = Brand<number, "Slow">;
    export const Slow = defineLiteral<Slow>({ async integer({ value }) { await new Promise((done) => setTimeout(done, 1)); return Number(value) * 2; } });`;
  const { all } = await evaluate(
    `"use literals"; import type { Slow } from "./def.ts"; export const all: Set<Slow> = [1, 2];`,
    { "def.ts": def },
  );
  expect(all).toEqual(new Set([2, 4]));
});

const LIBRARIES = {
  zod: {
    head: `import { z } from "zod";`,
    email: `z.email("not an email").toLowerCase().brand<"Email">()`,
    user: `z.object({ name: z.string(), ages: z.array(z.number().min(0, "too young").brand<"Age">()).optional() })`,
    infer: (name: string) => `z.infer<typeof ${name}>`,
    messages: ["not an email", "too young"],
  },
  valibot: {
    head: `import * as v from "valibot";`,
    email: `v.pipe(v.string(), v.email("not an email"), v.toLowerCase(), v.brand("Email"))`,
    user: `v.object({ name: v.string(), ages: v.optional(v.array(v.pipe(v.number(), v.minValue(0, "too young"), v.brand("Age")))) })`,
    infer: (name: string) => `v.InferOutput<typeof ${name}>`,
    messages: ["not an email", "too young"],
  },
  arktype: {
    head: `import { type } from "arktype";`,
    email: `type("string.email").pipe((text) => text.toLowerCase()).brand("Email")`,
    user: `type({ name: "string", "ages?": type("number >= 0").brand("Age").array() })`,
    infer: (name: string) => `typeof ${name}.infer`,
    messages: ["must be an email address", "must be non-negative"],
  },
};

describe.each(Object.entries(LIBRARIES))("a schema of %s", (library, { head, email, user, infer, messages }) => {
  const schemas = (name: string) => ({
    "schemas.ts": `${head} export const ${name} = ${email}; export type Email = ${infer(name)}; const UserSchema = ${user}; export type User = ${infer("UserSchema")};`,
  });
  const IMPORT = `import type { Email, User } from "./schemas.ts";\n`;

  test.each(["Email", "EmailSchema"])("named %s is its type's definition, and its output is emitted", async (name) => {
    const main = `"use literals"; ${IMPORT}export const a: Email = "A@B.co", u: User = { name: "n", ages: [1] }, all: Set<Email> = ["C@d.co"];`;
    expect({ ...(await evaluate(main, schemas(name), [library])) }).toEqual({
      a: "a@b.co",
      u: { name: "n", ages: [1] },
      all: new Set(["c@d.co"]),
    });
  });

  test("checks existing casts and fields under everywhere, with its own message", () =>
    expectErrors(
      `${IMPORT}const a = "nobody" as Email;\nconst u: User = { name: "n", ages: [1, -1] };`,
      [
        ['"nobody"', "invalid", messages[0]],
        ["-1", "invalid", messages[1]],
      ],
      { ...schemas("Email"), ...EVERYWHERE },
      [library],
    ));

  test("leaves no byte of the library in the bundle", async () => {
    const project = app(`${IMPORT}console.log("A@B.co" as Email);`, { ...schemas("Email"), ...EVERYWHERE }, [library]);
    expect((await bundle("esbuild", project, { minify: true })).code.split("\n")[0]).toBe('console.log("a@b.co");');
  });
});

test("a schema that is derived from another does not compete with it", async () => {
  const schemas = `import { z } from "zod"; export const Id = z.string().min(2).brand<"Id">(); export type Id = z.infer<typeof Id>;
    export const Long = Id.refine((id) => id.length > 5), Maybe = Id.optional();
    export const Row = z.object({ id: Id, slug: z.string().trim().brand<"Slug">() }), Wide = Row.extend({ n: z.number() }); export type Wide = z.infer<typeof Wide>;`;
  const main = `"use literals"; import type { Wide } from "./schemas.ts"; export const row: Wide = { id: "ab", slug: " s ", n: 1 };`;
  expect(await evaluateJson(main, { "schemas.ts": schemas }, ["zod"])).toEqual({ row: { id: "ab", slug: "s", n: 1 } });
});

test("a branded object schema checks the whole object, and points at the field", () => {
  const schemas = `import { z } from "zod"; export const Box = z.object({ size: z.number().max(9, "too big") }).brand<"Box">(); export type Box = z.infer<typeof Box>;`;
  return expectErrors(
    `"use literals"; import type { Box } from "./schemas.ts"; const b: Box = { size: 10 };`,
    [["10", "invalid", "too big"]],
    { "schemas.ts": schemas },
    ["zod"],
  );
});
