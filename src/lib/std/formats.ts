// Each brand has the package's name in it. A project's own `Brand<string, "Email">` would otherwise be the same type.
import type { Brand } from "../define/brand.ts";
import { defineLiteral, type LiteralType } from "../define/define-literal.ts";
import { readIpv4, readIpv6 } from "./checks/addresses.ts";
import { readEmail, readHexColor, readSemVer, readUuid } from "./checks/identifiers.ts";
import { readLocale, readTimeZone } from "./checks/intl.ts";
import { readerOf } from "./checks/text-reader.ts";

/** A UUID by RFC 9562, in either case: version 1 to 8, or the nil or the max UUID. */
export type Uuid = Brand<string, "unplugin-literals/Uuid">;
/** Checks a run-time value: `Uuid.parse(input)`. */
export const Uuid: LiteralType<Uuid> = /* @__PURE__ */ defineLiteral<Uuid>({
  name: "Uuid",
  string: (literal, context) => readUuid(readerOf(literal, context)),
});

/** An address that `<input type="email">` takes: the HTML Standard's "valid email address". */
export type Email = Brand<string, "unplugin-literals/Email">;
/** Checks a run-time value: `Email.parse(input)`. */
export const Email: LiteralType<Email> = /* @__PURE__ */ defineLiteral<Email>({
  name: "Email",
  string: (literal, context) => readEmail(readerOf(literal, context)),
});

/** One version by Semantic Versioning 2.0.0, with no `v` and no range. */
export type SemVer = Brand<string, "unplugin-literals/SemVer">;
/** Checks a run-time value: `SemVer.parse(input)`. */
export const SemVer: LiteralType<SemVer> = /* @__PURE__ */ defineLiteral<SemVer>({
  name: "SemVer",
  string: (literal, context) => readSemVer(readerOf(literal, context)),
});

/** An IPv4 address by RFC 3986: four decimal numbers with no leading zero. */
export type Ipv4 = Brand<string, "unplugin-literals/Ipv4">;
/** Checks a run-time value: `Ipv4.parse(input)`. */
export const Ipv4: LiteralType<Ipv4> = /* @__PURE__ */ defineLiteral<Ipv4>({
  name: "Ipv4",
  string: (literal, context) => readIpv4(readerOf(literal, context)),
});

/** An IPv6 address by RFC 4291, with no brackets, zone or prefix length. */
export type Ipv6 = Brand<string, "unplugin-literals/Ipv6">;
/** Checks a run-time value: `Ipv6.parse(input)`. */
export const Ipv6: LiteralType<Ipv6> = /* @__PURE__ */ defineLiteral<Ipv6>({
  name: "Ipv6",
  string: (literal, context) => readIpv6(readerOf(literal, context)),
});

/** A colour in the hex notation of CSS Color 4: `#` and 3, 4, 6 or 8 digits. */
export type HexColor = Brand<string, "unplugin-literals/HexColor">;
/** Checks a run-time value: `HexColor.parse(input)`. */
export const HexColor: LiteralType<HexColor> = /* @__PURE__ */ defineLiteral<HexColor>({
  name: "HexColor",
  string: (literal, context) => readHexColor(readerOf(literal, context)),
});

/** A name in the IANA time zone database. */
export type TimeZone = Brand<string, "unplugin-literals/TimeZone">;
/** Checks a run-time value: `TimeZone.parse(input)`. */
export const TimeZone: LiteralType<TimeZone> = /* @__PURE__ */ defineLiteral<TimeZone>({
  name: "TimeZone",
  string: (literal, context) => readTimeZone(readerOf(literal, context)),
});

/** A BCP 47 language tag that `Intl` takes. */
export type Locale = Brand<string, "unplugin-literals/Locale">;
/** Checks a run-time value: `Locale.parse(input)`. */
export const Locale: LiteralType<Locale> = /* @__PURE__ */ defineLiteral<Locale>({
  name: "Locale",
  string: (literal, context) => readLocale(readerOf(literal, context)),
});

/** A port number by RFC 6335: 0 to 65535. A server that listens on 0 gets any free port. */
export type Port = Brand<number, "unplugin-literals/Port">;
/** Checks a run-time value: `Port.parse(input)`. */
export const Port: LiteralType<Port> = /* @__PURE__ */ defineLiteral<Port>({
  name: "Port",
  integer({ value }) {
    if (value < 0n || value > 65535n) throw new RangeError("a port is 0 to 65535");
    return Number(value);
  },
});
