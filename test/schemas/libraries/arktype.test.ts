import { describe } from "vitest";
import { BIG, cast, invalid, testLibrary, UNSTABLE } from "../support.ts";

const PARSED = 'type("string.numeric.parse").to("number <= 5")';

describe.for(["arktype", "arktype2"])("%s", (folder) =>
  testLibrary(
    {
      packages: { arktype: folder },
      imports: 'import { scope, type } from "arktype";',
      output: "typeof S.infer",
      brand: (schema, name) => `${schema}.brand("${name}")`,
      small: ['type("number <= 5")', "must be at most 5"],
      large: 'type("number >= 100")',
    },
    [
      ["an object", "type({ a: LARGE, b: { a: SMALL } })", 'export const b: T["b"] = { a: N };'],
      ["a definition in a string", 'type({ v: "(number <= 5)#InText" })', "{ v: N }"],
      ["an array", "SMALL.array().array()", "[[N]]"],
      ["a tuple", 'type(["string", SMALL])', '["a", N]'],
      ["a tuple's rest", 'type(["string", "...", SMALL.array()])', '["a", N]'],
      ["a tuple's end", 'type(["...", "string[]", SMALL])', '["a", N]'],
      ["a record", 'type({ "[string]": SMALL })', "{ a: N }"],
      ["a union of objects", `type({ k: "'a'", v: LARGE }).or({ k: "'b'", v: SMALL })`, '{ k: "b", v: N }'],
      ["a union of primitives", 'type({ v: SMALL.or("string") })', "{ v: N }"],
      ["an intersection", 'type({ a: "string" }).and({ v: SMALL })', '{ a: "", v: N }'],
      [
        "a recursive scope",
        'scope({ list: { "next?": "list", item: "item" }, item: { v: SMALL } }).export().list',
        "{ item: { v: N } }",
      ],
      ["an optional", 'type({ "v?": SMALL })', "{ v: N }"],
      ["a default", "type({ v: SMALL.array().default(() => []) })", "{ v: [N] }"],
      ["a narrowing", "type({ v: SMALL }).narrow(() => true)", "{ v: N }"],
      ["a pipe", 'type("string.json.parse").to({ v: SMALL })', "{ v: N }"],
      ["a morph", 'type({ v: "number", w: SMALL }).pipe((o) => ({ v: o.w }))', "{ v: N }", "unreachable"],
    ],
    [
      ["an enumeration", `type("'a' | 'b'")`, '"a"', { code: '"a"' }],
      ["a morph's input", PARSED, '"4"', { code: "4" }],
      ["a cast of an output", PARSED, cast("4"), { code: "4" }],
      ["a cast of a bad output", PARSED, cast("9"), invalid("at most 5", "9 as")],
      [
        "a cast that scales",
        'type("number").pipe((n) => n * 1000)',
        cast("5"),
        { code: "5000", warns: "cast-converts" },
      ],
      ["a stripped key", 'type({ "+": "delete", "a?": "number" })', "{ b: 77 }", invalid('drops the key "b"', "77")],
      ["a bigint in an object", 'type({ a: "bigint" })', `{ a: ${BIG} }`, { code: `{ a: ${BIG}n }` }],
      ["a random default", 'type({ id: type("number").default(() => Math.random()) })', "{}", UNSTABLE],
    ],
  ),
);
