import { auditEach } from "./support.ts";

auditEach({
  "base.ts": `export const BASE = "https://example.com", DAY = "2023-02-30";`,
  "url.ts": `import { BASE } from "./base.ts";
import { URL as NodeUrl } from "node:url";
declare const base: string;
[new URL("/a", BASE), new URL("/a", base), new URL("mailto:a@example.com"), new URL("tel:110"), new URL("user:1")];
new URL("/a"); // error: "/a" => it has no scheme
new URL("localhost:3000/api"); // error: "local => it has no host
new URL(base, "example.com"); // error: "example => is not a valid URL
new NodeUrl(BASE + ":port"); // error: BASE => "https://example.com:port" is not a valid URL`,
  "date.ts": `import { DAY } from "./base.ts";
[new Date("2024-02-29"), new Date("May 4, 2024"), new Date("invalid"), new Date(""), new Date(2024, 2, 0), new Date(0)];
new Date("1700000000000"); // error: "17 => a timestamp must be a number
new Date(DAY); // error: DAY => February 2023 has 28 days
Date.parse("April 31, 2024"); // error: "April => April 2024 has 30 days
new Date("2024-13-01"); // error: "2024 => Invalid Date
Date.UTC(2023, 1, 31); // error: 2023 => months count from 0`,
  "parsers.ts": `declare const flags: string;
[new RegExp("^a+$", "u"), RegExp("\\\\-", flags), BigInt("0x10"), JSON.parse("[1]"), decodeURIComponent("%20")];
new RegExp("(" + "a"); // error: "(" => Unterminated group
RegExp("a", "gg"); // error: "gg" => set of flags
BigInt("1.5"); // error: "1.5" => is not a valid bigint
JSON.parse("{a: 1}"); // error: "{a => is not a valid JSON text
decodeURIComponent("100%"); // error: "100 => percent-encoded`,
  "intl.ts": `declare const day: Date, own: { toLocaleString(style: string): string }, lost: any;
[new Intl.NumberFormat("en-US"), Intl.DateTimeFormat("default"), new Intl.Collator(["xx", "de"]), own.toLocaleString("us")];
Intl.NumberFormat("us"); // error: "us" => Did you mean "en-US"?
day.toLocaleDateString("en_GB"); // error: "en_ => joined by "-"
day.toLocaleString("en-GB", { timeZone: "Europe/Londn" }); // error: "Europe => time zone
new Intl.NumberFormat("de", { style: "currency", currency: "EUO" }); // error: "EUO" => currency
new Intl.NumberFormat("de", { style: "currency" }); // error: { => Currency code is required
[Intl.NumberFormat("de", { maximumFractionDigits: 100 }), day.toLocaleString("de", { dateStyle: "long", timeStyle: "long" })];
Intl.NumberFormat("de", { maximumFractionDigits: 101 }); // error: { => out of range
(1).toLocaleString("de", { style: "currency" }); // error: { => Currency code is required
day.toLocaleDateString("de", { timeStyle: "short" }); // error: { => set of options for toLocaleDateString
lost.toLocaleString("us"); // note: lost => its types did not resolve`,
  "temporal.ts": `Temporal.PlainDate.from("2024-02-29");
Temporal.Duration.from("1h"); // error: "1h" => Temporal.Duration.from rejects "1h"`,
  "resolved.ts": `export class URL { constructor(readonly path: string) {} }
new URL("/a");
export const shadowed = (JSON: { parse(text: string): void }) => JSON.parse("{");
const { RegExp: Pattern } = globalThis;
new Pattern("["); // error: "[" => regular expression
new window.Date("2023-02-29"); // error: "2023 => rolls over`,
  "spared.ts": `try { new RegExp("(?<!a"); } catch {}
try { new RegExp("("); } finally {} // error: "(" => regular expression
// literals-ignore
new URL("a");
new URL("b"); // literals-ignore
new URL("c"); // error: "c" => URL
const UNSET = "", RELATIVE = "/a";
[UNSET && new URL(UNSET), URL.canParse(UNSET) ? new URL(UNSET) : null, new URL("__APP_URL__"), JSON.parse("{{ state }}")];
const MODE = "none";
switch (MODE as string) { case "none": break; default: new URL(MODE); }
new URL(RELATIVE) || null; // error: RELATIVE => URL
// @ts-expect-error
BigInt(null);
new Date("1-2-3-4" as unknown as number);`,
  "clock.test.ts": `import assert from "node:assert";
expect(() => new URL("nowhere")).toThrow();
assert.throws(() => JSON.parse("{"));
it("rejects an invalid date", () => new Date("2024-13-01"));
it("reports a page", () => read({ json: async () => JSON.parse("<html>") }));
it("expires", () => new Date("3255803954000")); // warning: "3255 => a timestamp must be a number
expect(() => new URL("nowhere")).not.toThrow(); // warning: "nowhere" => URL
it("links", () => new URL("nowhere")); // warning: "nowhere" => URL`,
  "type-errors.ts": `import { missing } from "not-installed";
export const count: number = missing("a");
new URL("/a"); // error: "/a" => URL`,
  "unparsed.ts": `const = 1; // note: = => this file is not audited`,
});
