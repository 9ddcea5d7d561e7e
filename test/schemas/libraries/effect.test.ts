import { describe } from "vitest";
import {
  BIG,
  cast,
  invalid,
  type Library,
  MAP_KEY,
  type PartRow,
  SET_ITEM,
  testLibrary,
  UNSTABLE,
  type WholeRow,
} from "../support.ts";

const library = (folder: string, small: string, large: string): Library => ({
  packages: { effect: folder },
  imports: 'import { Brand, Effect, Schema as E } from "effect";',
  output: "typeof S extends { Type: infer Type } ? Type : typeof S extends (input: never) => infer Made ? Made : never",
  brand: (schema, name) =>
    schema.startsWith("Brand.")
      ? schema.replace("NAME", `number & Brand.Brand<"${name}">`)
      : `${schema}.pipe(E.brand("${name}"))`,
  small: [small, "too large"],
  large,
});

const PAIR = 'E.Struct({ k: E.Literal("a"), v: LARGE }), E.Struct({ k: E.Literal("b"), v: SMALL })';

const PARTS: PartRow[] = [
  ["a struct", "E.Struct({ a: LARGE, b: E.Struct({ a: SMALL }) })", 'export const b: T["b"] = { a: N };'],
  ["an array", "E.Array(E.Array(SMALL))", "[[N]]"],
  ["a suspended schema", "E.suspend(() => E.Struct({ v: SMALL }))", "{ v: N }"],
  ["an optional", "E.Struct({ v: E.optional(E.NullOr(SMALL)) })", "{ v: N }"],
  ["a class", 'class User extends E.Class<User>("User")({ v: SMALL }) {}; User', "export const v: T['v'] = N;"],
];

const wholes = (parsed: string, scaled: string, bigint: string, random: string): WholeRow[] => [
  ["a transformation's input", parsed, '"4"', { code: "4" }],
  ["a cast of an output", parsed, cast("4"), { code: "4" }],
  ["a cast of a bad output", parsed, cast("9"), invalid("too large", "9 as")],
  ["a cast that scales", scaled, cast("5"), { code: "5000", warns: "cast-converts" }],
  ["a cast that normalises", "E.Trim", cast('" a"'), { code: '"a"' }],
  ["a stripped key", "E.Struct({ a: E.Number })", "{ a: 1, b: 77 }", invalid('drops the key "b"', "77")],
  ["a bigint in a struct", `E.Struct({ a: ${bigint} })`, `{ a: ${BIG} }`, { code: `{ a: ${BIG}n }` }],
  ["a random default", `E.Struct({ id: ${random} })`, "{}", UNSTABLE],
  ["a nominal brand", "Brand.nominal<NAME>()", "9", { code: "9" }],
];

describe("Effect 3", () => {
  const rule = 'E.lessThanOrEqualTo(5, { message: () => "too large" })';
  const small = `E.Number.pipe(${rule})`;
  const caught = `${small}.annotations({ decodingFallback: () => Effect.succeed(1) })`;
  const refined = 'Brand.refined<NAME>((n) => n <= 5, () => Brand.error("too large"))';
  testLibrary(
    library("effect3", small, "E.Number.pipe(E.greaterThan(100))"),
    [
      ...PARTS,
      ["a tuple", "E.Tuple(E.String, SMALL)", '["a", N]'],
      ["a tuple's rest", "E.Tuple([E.String], SMALL)", '["a", N]'],
      ["a record", "E.Record({ key: E.String, value: SMALL })", "{ a: N }"],
      ["a map", "E.ReadonlyMap({ key: SMALL, value: LARGE })", MAP_KEY],
      ["a set", "E.ReadonlySetFromSelf(SMALL)", SET_ITEM],
      ["a union of structs", `E.Union(${PAIR})`, '{ k: "b", v: N }'],
      ["a union of primitives", "E.Struct({ v: E.Union(SMALL, E.String) })", "{ v: N }"],
      ["an extension", "E.extend(E.Struct({ a: E.String }), E.Struct({ v: SMALL }))", '{ a: "", v: N }'],
      ["a default", "E.Struct({ v: SMALL, w: E.optionalWith(E.String, { default: () => '' }) })", '{ v: N, w: "" }'],
      ["a filter", "E.Struct({ v: SMALL }).pipe(E.filter(() => true))", "{ v: N }"],
      ["a composition", "E.parseJson(E.Struct({ v: SMALL }))", "{ v: N }"],
      [
        "a transformation",
        "E.transform(E.Struct({ v: E.Number }), E.Struct({ v: SMALL }), { decode: (o) => o, encode: (o) => o })",
        "{ v: N }",
      ],
    ],
    [
      ...wholes(
        `E.NumberFromString.pipe(${rule})`,
        "E.transform(E.Number, E.Number, { decode: (n) => n * 1000, encode: (n) => n / 1000 })",
        "E.BigIntFromSelf",
        "E.optionalWith(E.Number, { default: () => Math.random() })",
      ),
      ["literals", 'E.Literal("a", "b")', '"a"', { code: '"a"' }],
      ["a fallback", caught, "9", invalid("too large")],
      ["a fallback in a list", `E.Array(${caught})`, "[1, 9]", invalid("too large", "9]")],
      ["Brand.refined", refined, "4", { code: "4" }],
      ["what Brand.refined rejects", refined, cast("9"), invalid("too large", "9 as")],
    ],
  );
});

describe("Effect 4", () => {
  const rule = 'E.isLessThanOrEqualTo(5, { message: "too large" })';
  const small = `E.Number.check(${rule})`;
  const caught = `${small}.pipe(E.catchDecoding(() => Effect.succeedSome(1)))`;
  const version4 = library("effect", small, "E.Number.check(E.isGreaterThan(100))");
  testLibrary(
    { ...version4, imports: `${version4.imports} import { SchemaGetter as G } from "effect";` },
    [
      ...PARTS,
      ["a tuple", "E.Tuple([E.String, SMALL])", '["a", N]'],
      ["a tuple's rest", "E.TupleWithRest(E.Tuple([E.String]), [SMALL])", '["a", N]'],
      ["a record", "E.Record(E.String, SMALL)", "{ a: N }"],
      ["a map", "E.ReadonlyMap(SMALL, LARGE)", MAP_KEY],
      ["a set", "E.ReadonlySet(SMALL)", SET_ITEM],
      ["a union of structs", `E.Union([${PAIR}])`, '{ k: "b", v: N }'],
      ["a union of primitives", "E.Struct({ v: E.Union([SMALL, E.String]) })", "{ v: N }"],
      ["a struct's rest", "E.StructWithRest(E.Struct({}), [E.Record(E.String, SMALL)])", "{ a: N }"],
      ["a default", "E.Struct({ v: SMALL.pipe(E.withDecodingDefault(Effect.succeed(1))) })", "{ v: N }"],
      ["a check", "E.Struct({ v: SMALL }).check(E.makeFilter(() => true))", "{ v: N }"],
      ["a codec", "E.fromJsonString(E.Struct({ v: SMALL }))", "{ v: N }"],
    ],
    [
      ...wholes(
        `E.NumberFromString.check(${rule})`,
        "E.Number.pipe(E.decode({ decode: G.transform((n) => n * 1000), encode: G.transform((n) => n / 1000) }))",
        "E.BigInt",
        "E.Number.pipe(E.withDecodingDefault(Effect.sync(() => Math.random())))",
      ),
      ["literals", 'E.Literals(["a", "b"])', '"a"', { code: '"a"' }],
      ["a caught error", caught, "9", invalid("too large")],
      ["a caught error in a list", `E.Array(${caught})`, "[1, 9]", invalid("too large", "9]")],
      ["Brand.make", 'Brand.make<NAME>((n) => n <= 5 || "too large")', "4", { code: "4" }],
      ["what Brand.check rejects", `Brand.check<NAME>(${rule})`, cast("9"), invalid("too large", "9 as")],
    ],
  );
});
