import {
  BIG,
  cast,
  invalid,
  type Library,
  MAP_KEY,
  MAP_VALUE,
  type PartRow,
  SET_ITEM,
  UNSTABLE,
  type WholeRow,
} from "../support.ts";

export const classic = (folder: string, entry = "zod"): Library => ({
  packages: { zod: folder },
  imports: `import { z } from "${entry}";`,
  output: "z.infer<typeof S>",
  brand: (schema, name) => `${schema}.brand<"${name}">()`,
  small: ['z.number().max(5, "too large")', "too large"],
  large: "z.number().min(100)",
});

const PAIR = '[z.object({ k: z.literal("a"), v: LARGE }), z.object({ k: z.literal("b"), v: SMALL })]';

/** What is written the same way in Zod 3, Zod 4 and zod/mini. */
export const COMMON_PARTS: PartRow[] = [
  ["an object", "z.object({ a: LARGE, b: z.object({ a: SMALL }) })", 'export const b: T["b"] = { a: N };'],
  ["an array", "z.array(z.array(SMALL))", "[[N]]"],
  ["a tuple", "z.tuple([z.string(), SMALL])", '["a", N]'],
  ["a record", "z.record(z.string(), SMALL)", "{ a: N }"],
  ["a map's keys", "z.map(SMALL, LARGE)", MAP_KEY],
  ["a map's values", "z.map(z.string(), SMALL)", MAP_VALUE],
  ["a set", "z.set(SMALL)", SET_ITEM],
  ["a discriminated union", `z.discriminatedUnion("k", ${PAIR})`, '{ k: "b", v: N }'],
  ["a union of objects", `z.union(${PAIR})`, '{ k: "b", v: N }'],
  ["a union of primitives", "z.object({ v: z.union([z.string(), SMALL]) })", "{ v: N }"],
  ["a union with one value", "z.object({ v: z.union([z.literal(50), z.object({ w: SMALL })]) })", "{ v: { w: N } }"],
  ["an intersection", "z.intersection(z.object({ a: z.string() }), z.object({ v: SMALL }))", '{ a: "", v: N }'],
  ["a lazy schema", "z.lazy(() => z.object({ v: SMALL }))", "{ v: N }"],
  ["an optional", "z.optional(z.object({ v: z.nullable(SMALL) }))", "{ v: N }"],
];

export const CLASSIC_PARTS: PartRow[] = [
  ...COMMON_PARTS,
  ["a tuple's rest", "z.tuple([z.string()]).rest(SMALL)", '["a", N]'],
  ["a catchall", "z.object({}).catchall(SMALL)", "{ a: N }"],
  ["a default", "z.object({ v: z.array(SMALL).default([]) })", "{ v: [N] }"],
  ["a refinement", "z.object({ v: SMALL }).refine(() => true)", "{ v: N }"],
  ["a readonly", "z.object({ v: SMALL }).readonly()", "{ v: N }"],
  ["a pipe", "z.object({ v: z.number() }).pipe(z.object({ v: SMALL }))", "{ v: N }"],
  ["a preprocess", "z.preprocess((x) => x, z.object({ v: SMALL }))", "{ v: N }"],
  ["a transform", "z.object({ v: z.number(), w: SMALL }).transform((o) => ({ v: o.w }))", "{ v: N }", "unreachable"],
  ["a catch", "z.object({ v: SMALL.catch(() => null as never) })", "{ v: N }"],
];

const PARSED = "z.string().transform(Number).pipe(z.number().max(5, 'too large'))";
const job = (id: string) => `z.object({ id: ${id} })`;

export const CLASSIC_WHOLES: WholeRow[] = [
  ["an enum", 'z.enum(["a", "b"])', '"a"', { code: '"a"' }],
  ["no member of an enum", 'z.enum(["a", "b"])', '"c"', invalid("is not a valid T")],
  ["a boolean", "z.boolean().refine((on) => on, 'is off')", "false", invalid("is off")],
  ["an asynchronous refinement", "z.string().refine(async () => false, 'taken')", '"a"', invalid("taken")],
  ["a transform's input", PARSED, '"4"', { code: "4" }],
  ["a cast of an output", PARSED, cast("4"), { code: "4" }],
  ["a cast of a bad output", PARSED, cast("9"), invalid("too large", "9 as")],
  [
    "a refinement after a transform",
    "z.string().transform(Number).refine((n) => n < 5, 'no')",
    cast("9"),
    invalid("no", "9 as"),
  ],
  ["a cast that scales", "z.number().transform((n) => n * 1000)", cast("5"), { code: "5000", warns: "cast-converts" }],
  ["a cast that normalises", "z.string().trim()", cast('" a"'), { code: '"a"' }],
  ["a catch", "z.number().max(5, 'too large').catch(1)", "9", invalid("too large")],
  ["a value that needs no catch", "z.number().max(5).catch(1)", "1", { code: "1" }],
  ["a catch in a list", "z.array(z.number().max(5, 'too large').catch(1))", "[1, 9]", invalid("too large", "9]")],
  [
    "a catch before a transform",
    "z.number().max(5, 'too large').catch(1).transform(String)",
    "9",
    invalid("too large"),
  ],
  [
    "a catch after a transform",
    "z.string().transform(Number).pipe(z.number().max(5, 'no').catch(1))",
    '"9"',
    invalid("no"),
  ],
  [
    "a stripped key",
    "z.object({ a: z.array(z.object({})) })",
    "{ a: [{ b: 77 }] }",
    invalid('drops the key "b"', "77"),
  ],
  [
    "a key that a transform moves",
    "z.object({ a: z.number() }).transform(({ a }) => ({ b: a }))",
    "{ a: 1 }",
    { code: "{ b: 1 }" },
  ],
  ["a bigint", "z.bigint()", "5", { code: "5n" }],
  ["a bigint's own rule", "z.bigint().min(10n, 'too small')", "5", invalid("too small")],
  [
    "a bigint in an object",
    "z.object({ a: z.bigint(), b: z.number() })",
    `{ a: ${BIG}, b: 1 }`,
    { code: `{ a: ${BIG}n, b: 1 }` },
  ],
  ["a coerced bigint", "z.coerce.bigint()", BIG, { code: `${BIG}n` }],
  ["too many digits", "z.number()", BIG, invalid("would round it")],
  ["too many decimals", "z.number().int()", "1.00000000000000000001", invalid("would round it to 1")],
  ["a fixed default", job("z.number().default(7)"), "{}", { code: "{ id: 7 }" }],
  ["a random default", job("z.boolean().default(() => Math.random() < 0.5)"), "{}", UNSTABLE],
  ["a default that reads the clock once", job("z.number().default(new Date().getUTCFullYear())"), "{}", UNSTABLE],
  ["a local time", "z.string().transform((text) => Date.parse(text))", '"2024-01-01T10:00"', UNSTABLE],
  [
    "a time with its zone",
    "z.string().transform((text) => Date.parse(text))",
    '"1970-01-01T00:00:01Z"',
    { code: "1000" },
  ],
  ["a local format", "z.number().transform((n) => n.toLocaleString())", "1234.5", UNSTABLE],
];
