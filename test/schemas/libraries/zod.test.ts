import { describe } from "vitest";
import { cast, invalid, RECORD_KEY, testLibrary } from "../support.ts";
import { classic, CLASSIC_PARTS, CLASSIC_WHOLES, COMMON_PARTS } from "./zod-tables.ts";

const codec = (out: string) => `z.codec(z.string(), ${out}, { decode: (text) => JSON.parse(text), encode: String })`;

describe("Zod 4", () =>
  testLibrary(
    classic("zod"),
    [
      ...CLASSIC_PARTS,
      ["a record's keys", "z.record(SMALL, z.string())", RECORD_KEY],
      ["a record with listed keys", 'z.record(z.enum(["a"]), SMALL)', "{ a: N }"],
      [
        "a recursive object",
        "z.object({ v: SMALL, get next() { return z.optional(S) } })",
        "export const v: T['v'] = N;",
      ],
      ["a codec", codec("z.object({ v: SMALL })"), "{ v: N }"],
    ],
    [
      ...CLASSIC_WHOLES,
      ["a codec's input", codec("z.number()"), '"4"', { code: "4" }],
      ["a codec's bad output", codec("z.number().max(5, 'too large')"), cast("9"), invalid("too large", "9 as")],
      ["a codec's own check", `${codec("z.number()")}.refine((n) => n < 5, 'no')`, cast("9"), invalid("no", "9 as")],
      ["a catch behind a codec", codec("z.number().max(5, 'too large').catch(1)"), '"9"', invalid("too large")],
      ["a 64-bit integer", "z.uint64()", "-1", invalid("is not a valid T")],
      ["a template", 'z.templateLiteral([z.number(), "px"])', '"1em"', invalid("is not a valid T")],
    ],
  ));

describe("zod/mini", () =>
  testLibrary(
    {
      ...classic("zod", "zod/mini"),
      small: ['z.number().check(z.lte(5, "too large"))', "too large"],
      large: "z.number().check(z.gte(100))",
    },
    [
      ...COMMON_PARTS,
      ["a default", "z.object({ v: z._default(z.array(SMALL), []) })", "{ v: [N] }"],
      ["a refinement", "z.object({ v: SMALL }).check(z.refine(() => true))", "{ v: N }"],
      ["a pipe", "z.pipe(z.unknown(), z.object({ v: SMALL }))", "{ v: N }"],
      ["a codec", codec("z.object({ v: SMALL })"), "{ v: N }"],
      ["a transform", "z.pipe(z.object({ w: SMALL }), z.transform((o) => ({ v: o.w })))", "{ v: N }", "unreachable"],
    ],
    [
      ["a catch", "z.catch(z.number().check(z.lte(5, 'too large')), 1)", "9", invalid("too large")],
      ["a stripped key", "z.object({})", "{ b: 77 }", invalid('drops the key "b"', "77")],
      ["a bigint", "z.bigint()", "5", { code: "5n" }],
      ["a cast of an output", codec("z.number().check(z.lte(5, 'no'))"), cast("9"), invalid("no", "9 as")],
    ],
  ));
