import { lit } from "unplugin-literals";
import {
  Char,
  CStr,
  I64,
  Int,
  Matches,
  NonZeroI8,
  NonZeroU8,
  NonZeroU64,
  U8,
  U16,
  Wrapping,
} from "unplugin-literals/std";
import type { NonZeroU16, NonZeroU32, NonZeroUsize } from "unplugin-literals/std";
import { typeOf } from "./exactly.ts";

declare function take<T>(value: T): void;

typeOf(U8.parse(1)).is<U8>();
typeOf(I64.parse(1)).is<I64>();
typeOf(Char.parse("a")).is<Char>();
take<number>(U8.parse(1));
take<bigint>(I64.parse(1));
// @ts-expect-error a number is not a U8
take<U8>(1);
// @ts-expect-error a U16 is not a U8
take<U8>(U16.parse(1));
// @ts-expect-error arithmetic leaves the brand behind
take<U8>(U8.parse(1) + U8.parse(1));

typeOf(Int.parse(5, -1, 100)).is<Int<-1, 100>>();
typeOf(Matches.parse("a", "^a$")).is<Matches<"^a$">>();
take<Int<number, number>>(Int.parse(5, 0, 100));
// @ts-expect-error other limits are another type
take<Int<0, 10>>(Int.parse(5, 0, 100));
// @ts-expect-error another pattern is another type
take<Matches<"b">>(Matches.parse("a", "a"));
// @ts-expect-error the limits are required
Int.parse(5);

const three = NonZeroI8.parse(3);
typeOf(three.saturatingMul(lit(2))).is<NonZeroI8>();
typeOf(three.checkedAdd(three)).is<NonZeroI8 | undefined>();
typeOf(three.get()).is<number>();
typeOf(NonZeroU64.parse(3).get()).is<bigint>();
// @ts-expect-error a signed sum can be zero
three.saturatingAdd(three);
// @ts-expect-error the argument has the same width
three.saturatingMul(NonZeroU8.parse(2));
// @ts-expect-error widths are distinct
take<NonZeroU16>(NonZeroU8.parse(2));
// @ts-expect-error widths are distinct
take<NonZeroUsize>(lit<NonZeroU32>(2));
// @ts-expect-error a number is not an instance
take<NonZeroU8>(2);

declare const unknown: unknown;
if (unknown instanceof NonZeroU8) typeOf(unknown).is<NonZeroU8>();

const counter = Wrapping.parse(5, U8);
typeOf(counter.add(lit(1))).is<Wrapping<U8>>();
typeOf(counter.get()).is<U8>();
typeOf(Wrapping.parse(5, I64).get()).is<I64>();
take<Wrapping<number | bigint>>(counter);
// @ts-expect-error widths are distinct
take<Wrapping<U16>>(counter);
// @ts-expect-error the argument has the same width
counter.add(Wrapping.parse(5, U16));

typeOf(CStr.parse("a").bytes).is<Uint8Array<ArrayBuffer>>();
// @ts-expect-error a copy of the members is not an instance
take<CStr>({ ...CStr.parse("a"), equals: () => true, toJSON: () => "" });

export const exported = [three, counter, Int.parse(1, 0, 1), CStr.parse("")] as const;
