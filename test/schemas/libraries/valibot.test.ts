import { BIG, cast, invalid, MAP_KEY, MAP_VALUE, SET_ITEM, testLibrary, UNSTABLE } from "../support.ts";

const small = 'v.pipe(v.number(), v.maxValue(5, "too large"))';
const PAIR = '[v.object({ k: v.literal("a"), v: LARGE }), v.object({ k: v.literal("b"), v: SMALL })]';
const PARSED = 'v.pipe(v.string(), v.transform(Number), v.maxValue(5, "too large"))';

testLibrary(
  {
    packages: { valibot: "valibot" },
    imports: 'import * as v from "valibot";',
    output: "v.InferOutput<typeof S>",
    brand: (schema, name) => `v.${schema.includes("Async") ? "pipeAsync" : "pipe"}(${schema}, v.brand("${name}"))`,
    small: [small, "too large"],
    large: "v.pipe(v.number(), v.minValue(100))",
  },
  [
    ["an object", "v.object({ a: LARGE, b: v.strictObject({ a: SMALL }) })", 'export const b: T["b"] = { a: N };'],
    ["an object's rest", "v.objectWithRest({}, SMALL)", "{ a: N }"],
    ["an array", "v.array(v.array(SMALL))", "[[N]]"],
    ["a tuple", "v.tuple([v.string(), SMALL])", '["a", N]'],
    ["a tuple's rest", "v.tupleWithRest([v.string()], SMALL)", '["a", N]'],
    ["a record", "v.record(v.string(), SMALL)", "{ a: N }"],
    ["a map's keys", "v.map(SMALL, LARGE)", MAP_KEY],
    ["a map's values", "v.map(v.string(), SMALL)", MAP_VALUE],
    ["a set", "v.set(SMALL)", SET_ITEM],
    ["a variant", `v.variant("k", ${PAIR})`, '{ k: "b", v: N }'],
    ["a union of objects", `v.union(${PAIR})`, '{ k: "b", v: N }'],
    ["a union of primitives", "v.object({ v: v.union([v.string(), SMALL]) })", "{ v: N }"],
    ["an intersection", "v.intersect([v.object({ a: v.string() }), v.object({ v: SMALL })])", '{ a: "", v: N }'],
    ["a lazy schema", "v.lazy(() => v.object({ v: SMALL }))", "{ v: N }"],
    ["an optional", "v.optional(v.object({ v: v.nullish(SMALL) }))", "{ v: N }"],
    ["a default", "v.object({ v: v.optional(v.array(SMALL), []) })", "{ v: [N] }"],
    ["a check", "v.pipe(v.object({ v: SMALL }), v.check(() => true), v.readonly())", "{ v: N }"],
    ["a pipe", "v.pipe(v.string(), v.parseJson(), v.object({ v: SMALL }))", "{ v: N }"],
    [
      "a transform",
      "v.pipe(v.object({ v: v.number(), w: SMALL }), v.transform((o) => ({ v: o.w })))",
      "{ v: N }",
      "unreachable",
    ],
    ["a fallback", "v.object({ v: v.fallback(SMALL, () => null as never) })", "{ v: N }"],
  ],
  [
    ["a picklist", 'v.picklist(["a", "b"])', '"a"', { code: '"a"' }],
    ["a union of kinds", `v.union([${PARSED}, v.number(), v.literal("all")])`, cast('"4"'), { code: "4" }],
    [
      "an asynchronous check",
      'v.pipeAsync(v.string(), v.checkAsync(async () => false, "taken"))',
      '"a"',
      invalid("taken"),
    ],
    ["a transform's input", PARSED, '"4"', { code: "4" }],
    ["a cast of an output", PARSED, cast("4"), { code: "4" }],
    ["a cast of a bad output", PARSED, cast("9"), invalid("too large", "9 as")],
    [
      "a cast that scales",
      "v.pipe(v.number(), v.transform((n) => n * 1000))",
      cast("5"),
      { code: "5000", warns: "cast-converts" },
    ],
    ["a fallback", `v.fallback(${small}, 1)`, "9", invalid("too large")],
    ["a value that needs no fallback", `v.fallback(${small}, 1)`, "1", { code: "1" }],
    ["a fallback in a list", `v.array(v.fallback(${small}, 1))`, "[1, 9]", invalid("too large", "9]")],
    ["a fallback for a missing key", "v.object({ a: v.fallback(v.number(), 1) })", "{}", invalid("Expected number")],
    ["a stripped key", "v.object({})", "{ b: 77 }", invalid('drops the key "b"', "77")],
    ["a stripped element", "v.tuple([v.number()])", "[1, 77]", invalid("drops this element", "77")],
    ["a bigint in an object", "v.object({ a: v.bigint() })", `{ a: ${BIG} }`, { code: `{ a: ${BIG}n }` }],
    ["a random default", "v.object({ id: v.optional(v.string(), () => crypto.randomUUID()) })", "{}", UNSTABLE],
  ],
);
