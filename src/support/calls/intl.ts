import {
  allOf,
  dataOf,
  type Given,
  GOOD,
  isWhole,
  partOf,
  textOf,
  unchecked,
  type Verdict,
} from "../../model/audit.ts";
import { orUndefined } from "../../model/debug.ts";
import { notValid, parsedBy, type PlatformCalls } from "./call.ts";

/** No languages, but well-known ways to ask for the user's own, or for none. */
const IDIOMS = /^(?:default|fullwide|standard|lookup|und|root|q[a-t][a-z])$/;
/** `Intl` prints any three letters as a currency. These are in use, though older data or ISO 4217 lacks them. */
const OTHER_CURRENCIES = /^(?:XCG|ZWG|SLE|VED|XAD|BTC|XBT|ETH|SOL|SAT|LTC|XRP|XMR|BNB|ADA|DOT|DAI|BCH|TON|TRX|XLM)$/i;
/** Offsets, and zones that are younger than Node 20. */
const RECENT_ZONES = /^(?:[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?|America\/Coyhaique)$/i;

const nameOf = (type: "language" | "currency" | "region", code: string): string | undefined =>
  orUndefined(`naming ${code}`, () => new Intl.DisplayNames("en", { type, fallback: "none" }).of(code));

function ofLocale(given: Given): Verdict | undefined {
  const tag = textOf(given);
  if (tag === undefined) return undefined;
  const locale = orUndefined(`reading the locale ${tag}`, () => new Intl.Locale(tag));
  if (!locale) return notValid(given, "locale", tag.includes("_") && 'its parts are joined by "-"');
  const { language = "und" } = locale;
  // Data for a rare language may be missing here and present in a browser, but its likely script is known to both.
  if (IDIOMS.test(language) || nameOf("language", language) || new Intl.Locale(language).maximize().script) return GOOD;
  if (Intl.DateTimeFormat.supportedLocalesOf("sw").length === 0) return unchecked("this Node has no locale data");
  const region = /^[a-z]{2}$/.test(tag) && nameOf("region", tag.toUpperCase()) && new Intl.Locale(`und-${tag}`);
  const hint = region ? `. Did you mean "${region.maximize().language}-${region.region}"?` : "";
  return notValid(given, "locale", `no language has the code "${language}", so the user's own is used${hint}`);
}

/** A list may name a fallback for a language that is not known. */
function ofLocales(given: Given | undefined): Verdict | undefined {
  if (given?.is !== "array") return given && ofLocale(given);
  const tags = given.parts.map(([, part]) => part).filter((part) => textOf(part) !== undefined);
  const verdicts = tags.map(ofLocale);
  if (given.whole && verdicts.every((each) => each?.is !== "good")) return allOf(verdicts);
  return allOf(tags.map((tag) => parsedBy(tag, "locale", Intl.getCanonicalLocales, false)));
}

function ofTimeZone(given: Given | undefined): Verdict | undefined {
  const timeZone = textOf(given);
  if (timeZone === undefined) return undefined;
  if (RECENT_ZONES.test(timeZone)) return GOOD;
  return parsedBy(given!, "time zone", () => new Intl.DateTimeFormat("en", { timeZone }), false);
}

function ofCurrency(given: Given | undefined): Verdict | undefined {
  const code = textOf(given);
  if (code === undefined) return undefined;
  return OTHER_CURRENCIES.test(code) || nameOf("currency", code) ? GOOD : notValid(given!, "currency");
}

type Options = Record<string, unknown>;

/** Options without what only a newer engine takes: some zones, and 21 to 100 fraction digits. */
function portable(options: Options): Options {
  const rest: Options = { ...options, timeZone: undefined };
  for (const key of ["minimumFractionDigits", "maximumFractionDigits"])
    if (Number(rest[key]) > 20 && Number(rest[key]) <= 100) rest[key] = 20;
  return rest;
}

/** Does with some options what a constructor or a method would. */
function userOf(name: string): ((options: Options) => unknown) | undefined {
  if (name === ".localeCompare") return (options) => new Intl.Collator("en", options);
  if (name === ".toLocaleDateString") return (options) => new Date(0).toLocaleDateString("en", options);
  if (name === ".toLocaleTimeString") return (options) => new Date(0).toLocaleTimeString("en", options);
  // A date and a number ignore each other's options. A duration has a `style` of its own.
  if (name === ".toLocaleString")
    return (options) => [
      new Date(0).toLocaleString("en", options),
      /^(?:long|short|narrow|digital)$/.test(String(options.style)) || (0).toLocaleString("en", options),
    ];
  const make = Reflect.get(Intl, name.slice("Intl.".length)) as (new (...all: unknown[]) => unknown) | undefined;
  return make && ((options) => new make("en", options));
}

/** `Intl`'s constructors, and the methods that take a locale. */
export const intl: PlatformCalls = {
  names: /^Intl\.(?:[A-Z]\w+|getCanonicalLocales)$|^\.(?:toLocale(?:(?:Date|Time)?String|\w+erCase)|localeCompare)$/,
  check(name, args) {
    const [locales, options] = name === ".localeCompare" ? args.slice(1) : args;
    // These two only read a tag, and use no language's data.
    if (/Locales?$/.test(name))
      return isWhole(locales) ? parsedBy(locales, "locale", Intl.getCanonicalLocales, false) : undefined;
    const zone = partOf(options, "timeZone");
    const verdict = allOf([ofLocales(locales), ofTimeZone(zone), ofCurrency(partOf(options, "currency"))]);
    if (verdict?.is === "bad" || options?.is !== "object" || !options.whole) return verdict;
    const rest = portable(dataOf(options) as Options);
    const use = userOf(name);
    return use ? parsedBy(options, `set of options for ${name.replace(/^\./, "")}`, () => use(rest)) : verdict;
  },
};
