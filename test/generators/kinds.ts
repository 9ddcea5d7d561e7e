import { TYPES } from "../support/project.ts";

/** A kind of type, with literals for it. */
export interface Kind {
  name: string;
  type: string;
  /** The module that exports the names in `type`, and `given`. */
  module: string;
  /** The name of a variable of the type. Its value is not that of `good`. */
  given: string;
  good: string;
  /** What `good` must come to. An instance of a class stands as its `toJSON()`. */
  value: unknown;
  /** The error is at the start, or at a `|`. */
  bad: string;
  /** The type of `good` as TypeScript widens it. */
  plain: string;
}

const OWN_TYPES = `${TYPES["types.ts"]}
export type Cents = Brand<number, "Cents">;
export const Cents = defineLiteral<Cents>({
  float({ value }) {
    if (value < 0) throw new RangeError("it is negative");
    return Math.round(value * 100);
  },
});
export type Code<N extends number> = Brand<string, "Code", [N]>;
export const Code = defineLiteral<Code<number>>({
  string({ value }, { typeArguments: [length] }) {
    if (value.length !== length) throw new RangeError("its length is wrong");
    return value.toUpperCase();
  },
});
export const port = 1 as unknown as Port, cents = 1 as unknown as Cents, duration = 1 as unknown as Duration;
export const even = new Even(100), date = new Date(0), ports = new Set([port]);
export const either = date as Cents | Date, code = "XX" as unknown as Code<2>;
export const aNumber = port as number, aString = code as string, anything = date as unknown;
export const numberOrCents = cents as number | Cents, numberOrEven = even as number | Even;
export const stringOrDate = date as string | Date, booleanOrPort = port as boolean | Port;
`;

/** Imports all that `types.ts` has. */
export const IMPORT_TYPES =
  "import { Even, type Cents, type Code, type Duration, type Port, cents, code, date, duration, either, even, " +
  "port, ports, aNumber, aString, anything, numberOrCents, numberOrEven, stringOrDate, " +
  'booleanOrPort } from "./types.ts";';

const own = (name: string, type: string, given: string, good: string, value: unknown, bad: string): Kind => {
  const plain = { '"': "string", "[": "number[]" }[good[0]] ?? "number";
  return { name, type, module: "types.ts", given, good, value, bad, plain };
};

/** The kinds that need no schema library. */
export const OWN_KINDS: Kind[] = [
  own("brand", "Port", "port", "8080", 8080, "70000"),
  own("value-changing brand", "Cents", "cents", "1.25", 125, "-1.5"),
  own("brand of another primitive", "Duration", "duration", '"5s"', 5000, '"soon"'),
  own("class", "Even", "even", "2", "Even(2)", "3"),
  own("Date", "Date", "date", '"2024-02-29"', new Date("2024-02-29"), '"2023-02-30"'),
  own("Set", "Set<Port>", "ports", "[80, 443]", new Set([80, 443]), "[80, |70000]"),
  own("union", "Cents | Date", "either", "1.25", 125, '"2023-02-30"'),
  own("generic", "Code<2>", "code", '"nl"', "NL", '"deu"'),
];

const zod = `import { z } from "zod"; export const S = z.string().toLowerCase().max(5).brand<"NAME">(); type Out = z.infer<typeof S>;`;
const effect = (schema: string) =>
  `import { Schema as E, SchemaTransformation } from "effect"; export const S = ${schema}.pipe(E.brand("NAME")); type Out = typeof S.Type;`;

/** For each library, a branded text of at most five characters, which it puts in lower case. */
const SCHEMAS = {
  Zod4: zod,
  ZodMini:
    'import * as z from "zod/mini"; export const S = z.string().check(z.toLowerCase(), z.maxLength(5)).brand<"NAME">(); type Out = z.infer<typeof S>;',
  Zod3: zod,
  Valibot:
    'import * as v from "valibot"; export const S = v.pipe(v.string(), v.toLowerCase(), v.maxLength(5), v.brand("NAME")); type Out = v.InferOutput<typeof S>;',
  ArkType:
    'import { type } from "arktype"; export const S = type("string.lower").to("string <= 5").brand("NAME"); type Out = typeof S.infer;',
  Effect3: effect("E.Lowercase.pipe(E.maxLength(5))").replace(", SchemaTransformation", ""),
  Effect4: effect("E.String.pipe(E.decodeTo(E.String.check(E.isMaxLength(5)), SchemaTransformation.toLowerCase()))"),
};

/** A kind for each schema library. */
export const SCHEMA_KINDS: Kind[] = Object.keys(SCHEMAS).map((name) => ({
  ...own(name, name, `given${name}`, '"AbC"', "abc", '"too long"'),
  module: `${name}.ts`,
}));

/** The modules of some kinds. */
export function modulesOf(kinds: readonly Kind[]) {
  const files: Record<string, string> = { "types.ts": OWN_TYPES };
  for (const [name, text] of Object.entries(SCHEMAS))
    if (kinds.some((kind) => kind.module === `${name}.ts`))
      files[`${name}.ts`] =
        `${text.replace("NAME", name).replace("type Out", `export type ${name}`)}\n` +
        `export const given${name} = "x" as unknown as ${name};\n`;
  return files;
}
