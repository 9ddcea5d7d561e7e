import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Decimal } from "decimal.js";
import { type Brand, defineLiteral, lit, type LiteralType } from "unplugin-literals";
import { typeOf } from "./exactly.ts";

type Async<T> = LiteralType<T, T | Promise<T>>;

export type Port = Brand<number, "Port">;
export const Port = defineLiteral<Port>({
  integer({ value }) {
    if (value < 1n || value > 65535n) throw new RangeError("a port is 1 to 65535");
    return Number(value);
  },
});
typeOf(Port).is<LiteralType<Port>>();
typeOf(Port.parse(80)).is<Port>();
Port satisfies StandardSchemaV1<unknown, Port>;
typeOf(lit<StandardSchemaV1.InferOutput<typeof Port>>(1)).is<Port>();

export const annotatedInto = defineLiteral({
  float: ({ decimal }) => decimal,
  into: (digits: string) => new Decimal(digits),
});
typeOf(annotatedInto).is<LiteralType<Decimal>>();

const unannotatedInto = defineLiteral({
  float: ({ decimal }) => decimal,
  into(digits) {
    typeOf(digits).is<string>();
    return new Decimal(digits);
  },
});
typeOf(unannotatedInto).is<LiteralType<Decimal>>();

const intoFirst = defineLiteral({ into: (digits: string) => new Decimal(digits), float: ({ decimal }) => decimal });
typeOf(intoFirst).is<LiteralType<Decimal>>();

const explicit = defineLiteral<Decimal>({ float: ({ decimal }) => decimal, into: (digits) => new Decimal(digits) });
typeOf(explicit).is<LiteralType<Decimal>>();

const explicitData = defineLiteral<Decimal, string>({ float: (x) => x.decimal, into: (x) => new Decimal(x) });
typeOf(explicitData).is<LiteralType<Decimal>>();

const severalAnnotated = defineLiteral({
  integer: ({ value }) => Number(value),
  string: ({ value }) => value,
  into: (data: number | string) => new Decimal(data),
});
typeOf(severalAnnotated).is<LiteralType<Decimal>>();

const severalUnannotated = defineLiteral({
  integer: ({ value }) => Number(value),
  string: ({ value }) => value,
  into(data) {
    typeOf(data).is<number | string>();
    return new Decimal(data);
  },
});
typeOf(severalUnannotated).is<LiteralType<Decimal>>();

const objectData = defineLiteral({
  string: ({ value }) => ({ source: value, flags: "u" }),
  default: { source: "", flags: "" },
  into: ({ source, flags }) => new RegExp(source, flags),
});
typeOf(objectData).is<LiteralType<RegExp>>();

const tupleData = defineLiteral({
  string: ({ value }) => [value, "u"],
  into: ([source, flags]: [string, string]) => new RegExp(source, flags),
});
typeOf(tupleData).is<LiteralType<RegExp>>();

const unknownData = defineLiteral<Decimal>({
  integer: (literal, { convert }) => convert(literal, 0),
  into: (data) => new Decimal(data),
});
typeOf(unknownData).is<LiteralType<Decimal>>();

typeOf(defineLiteral<Port>({ integer: async ({ value }) => Number(value) })).is<Async<Port>>();
typeOf(defineLiteral({ integer: async ({ value }) => Number(value) as Port })).is<Async<Port>>();
typeOf(defineLiteral({ float: async (x) => x.decimal, into: (x: string) => new Decimal(x) })).is<Async<Decimal>>();
typeOf(defineLiteral<Decimal>({ float: async (x) => x.decimal, into: (x) => new Decimal(x) })).is<Async<Decimal>>();
const asyncUnannotated = defineLiteral({
  float: async ({ decimal }) => decimal,
  string: ({ value }) => value,
  into(digits) {
    typeOf(digits).is<string>();
    return new Decimal(digits);
  },
});
typeOf(asyncUnannotated).is<Async<Decimal>>();

typeOf(defineLiteral({ integer: ({ value }) => Number(value) as Port })).is<LiteralType<Port>>();
typeOf(defineLiteral({ integer: ({ value }) => Number(value) as Port, default: 80 })).is<LiteralType<Port>>();
typeOf(defineLiteral({ string: ({ value }) => new RegExp(value) })).is<LiteralType<RegExp>>();

export const annotated: LiteralType<Port> = defineLiteral({ integer: ({ value }) => Number(value) });
export const annotatedWithInto: LiteralType<Decimal> = defineLiteral({
  integer: ({ value }) => Number(value),
  string: ({ value }) => value,
  into: (data) => new Decimal(data),
});
typeOf(defineLiteral({ string: (x) => JSON.parse(x.value), into: (x) => new Decimal(x) })).is<LiteralType<Decimal>>();
typeOf(defineLiteral<Port>({ string: ({ value }) => JSON.parse(value) })).is<LiteralType<Port>>();

export function bounded<Name extends string>(max: bigint): LiteralType<Brand<number, Name>> {
  return defineLiteral<Brand<number, Name>>({ integer: ({ value }) => Number(value % max) as Brand<number, Name> });
}

type Pair = Brand<readonly number[], "Pair">;
typeOf(defineLiteral<Pair>({ array: ({ children }) => children.map(() => 1) })).is<LiteralType<Pair>>();
type Point = Brand<{ x: number }, "Point">;
typeOf(defineLiteral<Point>({ integer: ({ value }) => ({ x: Number(value) }) })).is<LiteralType<Point>>();

export class Meters {
  static parse(input: unknown) {
    return meters.parse(input);
  }
  static readonly zero = () => meters.parse(0);
  constructor(readonly value: number) {}
}
export const meters = defineLiteral({ float: (x) => x.value, instanceOf: Meters, into: (value) => new Meters(value) });
typeOf(Meters.parse(1)).is<Meters>();
typeOf(Meters.zero()).is<Meters>();

// @ts-expect-error a Port is a number
defineLiteral<Port>({ integer: ({ value }) => value });
// @ts-expect-error a Port is a number
defineLiteral<Port>({ integer: async ({ raw }) => raw });
// @ts-expect-error the handler returns nothing
defineLiteral<Port>({ integer() {} });
// @ts-expect-error the default is not a number
defineLiteral<Port>({ integer: ({ value }) => Number(value), default: "80" });
// @ts-expect-error `into` takes a string
defineLiteral({ float: ({ value }) => value, into: (digits: string) => new Decimal(digits) });
// @ts-expect-error `into` takes a string
defineLiteral({ float: async ({ value }) => value, into: (digits: string) => new Decimal(digits) });
// @ts-expect-error `into` takes a string
defineLiteral({ string: (x) => x.value, float: (x) => x.value, into: (digits: string) => new Decimal(digits) });
// @ts-expect-error `into` gives another type
defineLiteral<Decimal>({ string: ({ value }) => value, into: (href: string) => new URL(href) });
// @ts-expect-error there is no such handler
defineLiteral<Port>({ number: () => 1 });
// @ts-expect-error an integer has no `decimal`
defineLiteral<Port>({ integer: ({ decimal }) => Number(decimal) });

export const home: URL = lit("https://example.com");
export const ports: Set<Port> = lit([80, 443]);
export const nested: { port?: Port; all: Port[] } = { port: lit(80), all: [lit(80)] };
typeOf(lit<Port>(8080)).is<Port>();
// @ts-expect-error a function is no literal
lit<Port>(() => 1);

// Factories, where `T` is a type parameter.
export const rangeType = <T extends number>(max: bigint) =>
  defineLiteral<T>({ integer: ({ value }) => Number(value < max ? value : max) });
export const textType = <T extends string>() => defineLiteral<T>({ string: ({ value }) => value });
export const classType = <T>(into: (n: number) => T) =>
  defineLiteral<T, number>({ integer: ({ value }) => Number(value), into });
export const inferredType = <T>(into: (n: number) => T) =>
  defineLiteral({ integer: ({ value }) => Number(value), into });
