export { Email, HexColor, Ipv4, Ipv6, Locale, Port, SemVer, TimeZone, Uuid } from "./formats.ts";
export {
  NonZeroU8,
  NonZeroU16,
  NonZeroU32,
  NonZeroU64,
  NonZeroU128,
  NonZeroUsize,
  NonZeroI8,
  NonZeroI16,
  NonZeroI32,
  NonZeroI64,
  NonZeroI128,
  NonZeroIsize,
} from "./non-zero.ts";
export { U8, U16, U32, U64, U128, Usize, I8, I16, I32, I64, I128, Isize, F32, Int } from "./numbers.ts";
export { Char, CStr, Matches } from "./text.ts";
export { Wrapping } from "./wrapping.ts";
