import { cbor, concat, defineMacro, stringify, strOrDefault, typeofLiteral } from "unplugin-literals/macros";
import type { TypeofLiteral } from "unplugin-literals/macros";
import type { Char, U8 } from "unplugin-literals/std";
import { typeOf } from "./exactly.ts";

declare const text: string;
declare const flag: boolean;

const a = stringify("a");
typeOf<typeof a>(a).is<"a">();
const yes = stringify(true);
typeOf<typeof yes>(yes).is<"true">();
typeOf(stringify(0xff)).is<string>();
typeOf(stringify([1, { a: 1n }])).is<string>();
typeOf(stringify("a" as Char)).is<string>();
typeOf(stringify`a${1}`).is<string>();
// @ts-expect-error it takes one argument
stringify(1, 2);

const joined = concat("a", true, null, undefined, "b");
typeOf<typeof joined>(joined).is<"atruenullundefinedb">();
const empty = concat();
typeOf<typeof empty>(empty).is<"">();
typeOf(concat("v", 1, "abc")).is<`v${string}abc`>();
typeOf(concat(text, "/", flag)).is<`${string}/${string}`>();
typeOf(concat`a${1}`).is<string>();

typeOf(cbor([1, { $bytes: "01" }, cbor(null)], { deterministic: true })).is<Uint8Array<ArrayBuffer>>();
// @ts-expect-error there is no such option
cbor(1, { sorted: true });

typeOf(typeofLiteral(1 + 2)).is<string>();
export const count: number = strOrDefault("a");
const plain = strOrDefault("a");
typeOf(plain).is<string>();

export const maker = defineMacro<<T>(x: T) => () => TypeofLiteral<T>>({
  expand: ([x]) => x.value,
  into: (value) => () => value,
});
typeOf(maker(10)).is<() => number>();
typeOf(maker("a")).is<() => string>();
typeOf(maker(true)).is<() => boolean>();
typeOf(maker(1n)).is<() => bigint>();
typeOf(maker(null)).is<() => null>();
typeOf(maker(1 as U8)).is<() => U8>();
typeOf(maker([1, "a"])).is<() => (string | number)[]>();
typeOf(maker({ a: 1 })).is<() => { a: number }>();
typeOf(maker([1, "a"] as const)).is<() => readonly [1, "a"]>();
typeOf(maker({ a: 1 } as const)).is<() => { readonly a: 1 }>();

export const upper = defineMacro<(text: string) => string>({ expand: ([x]) => String(x.value).toUpperCase() });
typeOf(upper).is<(text: string) => string>();
typeOf(defineMacro<() => unknown>({ expand: () => 1 })).is<() => unknown>();
typeOf(defineMacro<() => number>({ expand: async () => 1 })).is<() => number>();
typeOf(defineMacro({ expand: (args) => args.length })(1, 2)).is<number>();
typeOf(defineMacro({ expand: async ([x]) => x.raw })`a${1}`).is<string>();
typeOf(defineMacro({ expand: ([x]) => x.raw, into: (raw: string) => new URL(raw) })("a")).is<URL>();

const unannotated = defineMacro({
  expand: async ([x]) => x.raw,
  into(raw) {
    typeOf(raw).is<string>();
    return new URL(raw);
  },
});
typeOf(unannotated("a")).is<URL>();

// @ts-expect-error `into` takes a string
defineMacro({ expand: (args) => args.length, into: (raw: string) => new URL(raw) });
// @ts-expect-error `expand` is required
defineMacro<() => string>({});

// A library that re-exports these must be able to emit their declarations.
export const reexported = { concat, stringify, cbor };
