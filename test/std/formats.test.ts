import { isIPv4, isIPv6 } from "node:net";
import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test, vi } from "vitest";
import type { LiteralType } from "../../src/lib/index.ts";
import * as std from "../../src/lib/std/index.ts";
import * as platform from "../../src/lib/std/platform.ts";
import { failures, overload } from "../define/support.ts";

vi.stubGlobal("Temporal", Temporal);

type Type = LiteralType<unknown>;
const takes = (type: Type, text: string) => failures(() => type.parse(text)).length === 0;

/** Each rejected text has the characters that the error points at between « and ». */
function lists(name: string, type: Type, accepted: string[], rejected: [marked: string, message: string][]) {
  describe(name, () => {
    test.each(accepted)("accepts %j", (text) => expect(type.parse(text)).toBeDefined());
    test.each(rejected)("rejects %j", (marked, message) => {
      const raw = JSON.stringify(marked.replace(/[«»]/g, ""));
      const range = marked === "" ? "" : `[${marked.indexOf("«")},${marked.indexOf("»") - 1}]`;
      const [failure] = failures(() => overload(type, raw));
      expect(failure.slice(0, raw.length + range.length + 1)).toBe(`${raw}${range}:`);
      expect(failure).toContain(message);
    });
  });
}

lists(
  "Uuid",
  std.Uuid,
  [
    "123e4567-e89b-42d3-a456-426614174000",
    "017F22E2-79B0-7CC3-98C4-DC0C0C07398F",
    "00000000-0000-0000-0000-000000000000",
    "ffffffff-ffff-ffff-ffff-ffffffffffff",
  ],
  [
    ["", "8, 4, 4, 4 and 12"],
    ["123e456«g»-e89b-42d3-a456-426614174000", "hexadecimal"],
    ["123e4567«e»89b42d3a456426614174000", "hyphens"],
    ["123e4567-e89b-«9»2d3-a456-426614174000", "version digit"],
    ["123e4567-e89b-42d3-«c»456-426614174000", "variant digit"],
    ["123e4567-e89b-42d3-a456-426614174000«\n»", "12"],
    ["123e4567-e89b-42d3-a456-4266141740«0»", "12"],
  ],
);
lists(
  "Email",
  std.Email,
  ["ada@example.com", "a.b+c@localhost", "o'brien@xn--mnchen-3ya.de", `a@${"b".repeat(63)}.io`],
  [
    ["nobod«y»", "has an @"],
    ["«@»example.com", "starts with"],
    ["a« »b@example.com", "starts with"],
    ["a@b«@»c", "a domain"],
    ["a@b.«.»c", "a domain"],
    ["a@«-»b.c", "start with a hyphen"],
    ["a@b«-».c", "end with a hyphen"],
    ["a@b«😀»", "a domain"],
    [`a@${"b".repeat(63)}«b»`, "at most 63"],
    ["a@b«.»", "a domain"],
  ],
);
lists(
  "SemVer",
  std.SemVer,
  ["0.0.0", "1.2.3-beta.1", "1.0.0-0a.--", "1.0.0+001", "1.0.0-x-y.0+a-b.01"],
  [
    ["«v»1.2.3", "1.2.3"],
    ["«^»1.2.3", "1.2.3"],
    ["1.«2»", "1.2.3"],
    ["1.«0»2.3", "leading zero"],
    ["1.2.3-«0»1", "leading zero"],
    ["1.2.3-a.«.»b", "1.2.3"],
    ["1.2.3«.»4", "1.2.3"],
    ["1.2.3+a«+»b", "1.2.3"],
  ],
);
lists(
  "Ipv4",
  std.Ipv4,
  ["0.0.0.0", "192.0.2.1", "255.255.255.255"],
  [
    ["192.0.«256».1", "0 to 255"],
    ["192.«0»1.2.1", "octal"],
    ["192.0.«2»", "four numbers"],
    ["192.0.2.0«/»24", "four numbers"],
  ],
);
lists(
  "Ipv6",
  std.Ipv6,
  [
    "::",
    "::1",
    "1::",
    "2001:DB8::1",
    "1:2:3:4:5:6:7:8",
    "1:2:3:4:5:6:7::",
    "::ffff:192.0.2.1",
    "1:2:3:4:5:6:192.0.2.1",
  ],
  [
    ["", "groups"],
    ["1::2«::»3", "only once"],
    ["«1:2:3»", "this has 3"],
    ["2001:db80«0»::", "1 to 4"],
    ["fe80::1«%»eth0", "groups"],
    ["«[»::1]", "groups"],
    ["1:2:3:4:5:6:7:8:«9»", "has more"],
    ["::192.0.2.«300»", "0 to 255"],
    ["1::«:»", "groups"],
    ["::«:»", "groups"],
  ],
);
lists(
  "HexColor",
  std.HexColor,
  ["#fff", "#FFF8", "#ff8800", "#ff880080"],
  [
    ["«f»ff", "#"],
    ["#ff«g»", "hexadecimal"],
    ["#«ff880»", "this has 5"],
    ["#ff880080«0»", "hexadecimal"],
  ],
);
lists(
  "TimeZone",
  std.TimeZone,
  [
    "UTC",
    "Europe/Paris",
    "Asia/Kolkata",
    "America/Port-au-Prince",
    "Etc/GMT+5",
    "EST",
    "America/Argentina/Buenos_Aires",
  ],
  [
    ["«Europe/Pariss»", "IANA"],
    ["«IST»", "IANA"],
    ["«+»01:00", "IANA"],
    ["America/New« »York", "IANA"],
  ],
);
lists(
  "Locale",
  std.Locale,
  ["en", "en-US", "zh-Hant-TW", "es-419", "de-CH-1996", "th-u-nu-thai", "fil", "und", "uk-UA", "en-x-qq", "en-XA"],
  [
    ["«us»", "no language has the code us"],
    ["en«_»US", "BCP 47"],
    ["«english»", "no language"],
    ["en-«EN»", "no region has the code EN"],
    ["en-«UK»", "the United Kingdom is GB"],
    ["en-US-«US»", "BCP 47"],
    ["en«-»", "BCP 47"],
  ],
);
lists(
  "RegExp",
  platform.regExpFromText,
  ["", "^a+$", String.raw`(?<year>\d{4})`],
  [
    ["(a)«(»b", "unterminated group"],
    ["a«[»bc", "unterminated character class"],
    ["a«)»b", "unmatched ')'"],
    ["a|«*»b", "nothing to repeat"],
    ["a«\\»", "at end of pattern"],
  ],
);
lists("Intl.Locale", platform.localeFromText, ["en-US"], [["«us»", "no language"]]);
lists(
  "Temporal.PlainDate",
  platform.plainDateFromText,
  ["2024-02-29", "0000-02-29"],
  [
    ["2023-02-«29»", "a day in 2023-02 is 01 to 28"],
    ["2024-«13»-01", "a month"],
    ["2024-02-29«T»12:00", "write a date"],
  ],
);
lists(
  "Temporal.PlainTime",
  platform.plainTimeFromText,
  ["00:00", "23:59:59.123456789"],
  [
    ["«24»:00", "an hour"],
    ["23:59:«60»", "a second"],
    ["12:00«Z»", "no offset"],
    ["12:00:00.123456789«1»", "at most 9"],
  ],
);
lists(
  "Temporal.PlainDateTime",
  platform.plainDateTimeFromText,
  ["2024-02-29T12:30", "2024-02-29"],
  [["2024-02-29T12:30«+»01:00", "no offset"]],
);
lists("Temporal.PlainYearMonth", platform.plainYearMonthFromText, ["2024-02"], [["2024-02«-»29", "write a month"]]);
lists(
  "Temporal.PlainMonthDay",
  platform.plainMonthDayFromText,
  ["02-29"],
  [["02-«30»", "a day in month 02 is 01 to 29"]],
);
lists(
  "Temporal.Instant",
  platform.instantFromText,
  ["2024-02-29T12:30Z", "2024-02-29T12:30:00.5-08:00"],
  [["2024-02-29T12:3«0»", "write an instant"]],
);
lists(
  "Temporal.ZonedDateTime",
  platform.zonedDateTimeFromText,
  [
    "2024-02-29T12:30[Europe/Paris]",
    "2024-10-27T02:30+01:00[Europe/Paris]",
    "2024-03-31T02:30Z[Europe/Paris]",
    "2024-02-29T12:30[+05:30]",
    "1900-01-01T00:00+00:09[Europe/Paris]",
  ],
  [
    ["2024-03-31T«02:30»[Europe/Paris]", "skip this time"],
    ["2024-10-27T«02:30»[Europe/Paris]", "add the offset +02:00 or +01:00"],
    ["2024-07-01T12:00«+01:00»[Europe/Paris]", "is +02:00"],
    ["2024-07-01T12:00[«Mars/Olympus»]", "IANA"],
    ["2024-07-01T12:00«Z»", "its zone"],
  ],
);
lists(
  "Temporal.Duration",
  platform.durationFromText,
  ["P1Y2M3W4DT5H6M7.5S", "-PT1.5H", "PT0S", "p1d"],
  [
    ["«5»m", "write a duration"],
    ["«P»", "write a duration"],
    ["P1D«T»", "write a duration"],
    ["P1«H»", "write a duration"],
    ["PT1M1«H»", "in that order"],
    ["PT1.5H«1»M", "only the last unit"],
    ["P«4294967296Y»", "more than"],
  ],
);

test("Port is 0 to 65535", () => {
  expect([0, 65535].map((port) => std.Port.parse(port))).toEqual([0, 65535]);
  for (const port of [-1, 65536]) expect(() => std.Port.parse(port)).toThrow("a port is 0 to 65535");
});

test("a value stays as it was written", () => {
  expect([std.Locale.parse("EN-us"), std.Ipv6.parse("2001:DB8::1")]).toEqual(["EN-us", "2001:DB8::1"]);
});

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));
const RUNS = { seed: 20, numRuns: 2000 };

test("the addresses agree with node:net", () => {
  const texts = joined(["1:", "1:", "abcd:", "1:2:3:", ":", "::", "0", "25", "1.", "1.2.3.4", "255.0."], 7);
  fc.assert(
    fc.property(texts, (text) => takes(std.Ipv6, text) === isIPv6(text) && takes(std.Ipv4, text) === isIPv4(text)),
    RUNS,
  );
});

test("a duration that passes the build is one that Temporal takes, and the reverse", () => {
  const texts = joined(
    ["T", "T", "1Y", "2M", "3W", "4D", "5H", "6S", "1.5H", "0.25S", "4294967295Y", "9007199254740991S"],
    4,
  );
  const check = platform.durationFromText["~literal"] as unknown as { string: unknown };
  const unbuilt = { "~literal": { string: check.string } } as unknown as Type;
  const passes = (run: () => unknown) => failures(run).length === 0;
  fc.assert(
    fc.property(
      texts,
      (text) => passes(() => overload(unbuilt, `"P${text}"`)) === passes(() => Temporal.Duration.from(`P${text}`)),
    ),
    RUNS,
  );
});

test("each time that Temporal writes for a zone passes", () => {
  const zones = fc.constantFrom(
    "Europe/Paris",
    "America/St_Johns",
    "Australia/Lord_Howe",
    "Pacific/Apia",
    "Africa/Monrovia",
  );
  fc.assert(
    fc.property(zones, fc.integer({ min: -1e9, max: 2e9 }), (zone, seconds) => {
      const text = Temporal.Instant.fromEpochMilliseconds(seconds * 1000)
        .toZonedDateTimeISO(zone)
        .toString();
      expect(String(platform.zonedDateTimeFromText.parse(text))).toBe(text);
    }),
    { seed: 20, numRuns: 100 },
  );
});
