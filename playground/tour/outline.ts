import type { Chapter } from "./model.ts";

/** What a chapter says, and the files in examples/ and definitions/ that it shows. */
export interface Entry extends Pick<Chapter, "id" | "part" | "title" | "summary"> {
  readonly example: string;
  readonly definitions?: readonly string[];
}

const part = (name: string, entries: readonly Omit<Entry, "part">[]): Entry[] =>
  entries.map((entry) => ({ ...entry, part: name }));

export const OUTLINE: readonly Entry[] = [
  ...part("Your types", [
    {
      id: "port",
      title: "A branded type",
      summary:
        "An annotation, a cast or a parameter says that the literal is a `Port`. The range check runs in the build, and the bundle holds a plain number.",
      example: "port.ts",
      definitions: ["port.ts"],
    },
    {
      id: "even",
      title: "A class",
      summary:
        "The handler checks the literal in the build. `into` makes the instance in the program, and checks nothing again.",
      example: "even.ts",
      definitions: ["even-i32.ts"],
    },
    {
      id: "decimal",
      title: "Exact decimals",
      summary:
        "A type from another package can have a definition too. All 30 digits reach `Decimal`, while the same literal as a `number` is rounded.",
      example: "decimal.ts",
      definitions: ["decimal.ts"],
    },
    {
      id: "duration",
      title: "A duration",
      summary: 'A handler may change the kind of value. `"5m30s"` becomes milliseconds, and no parser is shipped.',
      example: "duration.ts",
      definitions: ["duration.ts"],
    },
    {
      id: "schema",
      title: "A Zod schema",
      summary:
        "A branded schema is already a definition. Zod checks the address and lowers its case in the build, and stays out of the bundle.",
      example: "schema.ts",
      definitions: ["email.ts"],
    },
    {
      id: "lit",
      title: "Without the directive",
      summary: '`lit()` needs no `"use literals"`, and stock `tsc` accepts it.',
      example: "lit.ts",
    },
  ]),
  ...part("Built-in types", [
    {
      id: "standard",
      title: "Standard types",
      summary: "Sized integers, ranges, patterns, and non-zero and wrapping arithmetic come with the package.",
      example: "standard.ts",
    },
    {
      id: "formats",
      title: "Formats",
      summary:
        "Common constants need no definition. Each follows a named standard, and an error points at the bad character.",
      example: "formats.ts",
    },
    {
      id: "platform",
      title: "Platform types",
      summary: "`URL`, `Date`, `bigint`, typed arrays, sets and maps need no import. Elements are checked in turn.",
      example: "platform.ts",
    },
  ]),
  ...part("Macros", [
    {
      id: "text",
      title: "stringify and concat",
      summary: "A macro's call is replaced by its value. That value counts as a literal, so it can become a `URL`.",
      example: "text.ts",
    },
    {
      id: "cbor",
      title: "cbor",
      summary: "The bundle holds the bytes and no encoder. Spelling decides the kind, so `1` and `1.0` differ.",
      example: "cbor.ts",
    },
    {
      id: "typeofLiteral",
      title: "typeofLiteral",
      summary: "The type, as text, that TypeScript would declare for `let v = x`.",
      example: "typeof-literal.ts",
    },
    {
      id: "strOrDefault",
      title: "strOrDefault",
      summary: "The string where the expected type takes a string, or else that type's default.",
      example: "str-or-default.ts",
    },
  ]),
  ...part("Your macros", [
    {
      id: "maker",
      title: "maker",
      summary:
        "`defineMacro` with an `into`: `maker(10)` is a function that returns the literal, and `tsc` knows that it returns a `number`.",
      example: "maker.ts",
      definitions: ["maker.ts"],
    },
    {
      id: "graph",
      title: "graph",
      summary:
        'A small part of DOT, as a tagged template or a call. `A` and `"A"` are one node. The parser runs in the build, and leaves only nodes and edges.',
      example: "graph.ts",
      definitions: ["graph.ts", "dot.ts"],
    },
  ]),
];
