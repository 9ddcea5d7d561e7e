import { bad, type Given, GOOD, textOf, type Verdict } from "../../model/audit.ts";
import { notValid, type PlatformCalls } from "./call.ts";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const NAME = `(?<name>${MONTHS.map((month) => month.slice(0, 3)).join("|")})[a-z]*\\.?`;
const SPELLINGS = [
  /^\s*(?<year>[+-]\d{6}|\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?!\d)/,
  /^\s*(?<month>\d\d?)[-/.](?<day>\d\d?)[-/.](?<year>\d{4})(?!\d)/,
  new RegExp(`\\b${NAME}[ -](?<day>\\d\\d?),?[ -](?<year>\\d{4})(?!\\d)`, "i"),
  new RegExp(`(?<![\\d:])(?<day>\\d\\d?)[ -]${NAME},?[ -](?<year>\\d{4})(?!\\d)`, "i"),
];

/** Why a day rolls over into the next month, if it does. Months count from 0. */
function overflow(year: number, month: number, day: number): string | undefined {
  // The calendar repeats after 400 years.
  const days = new Date(Date.UTC(2000 + (year % 400), month + 1, 0)).getUTCDate();
  return day > days ? `${MONTHS[month]} ${year} has ${days} days, so it rolls over into the next month` : undefined;
}

function ofText(given: Given, text: string): Verdict | undefined {
  // Such as "invalid", which is how a program asks for an invalid date.
  if (!/\d/.test(text)) return undefined;
  if (Number.isNaN(Date.parse(text)))
    return notValid(given, "date", /^\d{9,}$/.test(text) ? "a timestamp must be a number" : "it gives Invalid Date");
  const { year, month, name, day } = SPELLINGS.map((each) => each.exec(text)).find(Boolean)?.groups ?? {};
  if (!year) return GOOD;
  const index = name ? MONTHS.findIndex((each) => each.toLowerCase().startsWith(name.toLowerCase())) : +month - 1;
  const why = overflow(+year, index, +day);
  return why ? notValid(given, "date", why) : GOOD;
}

/** Day 0, day 32 and the first of month 12 are arithmetic. Only what looks like a calendar date is judged. */
function ofNumbers(args: readonly Given[]): Verdict | undefined {
  const [year, month, day] = args.map((each) => (/^\d+$/.test(each.raw) ? Number(each.raw) : undefined));
  if (year === undefined || month === undefined || day === undefined) return undefined;
  if (day > 31 || month > 12) return undefined;
  const why = month < 12 ? overflow(year, month, day) : day > 1 && `month 12 is January ${year + 1}`;
  const message = `${year}, ${month}, ${day} is not a valid date: months count from 0, and ${why}`;
  return why ? bad({ start: args[0].start, end: args[2].end }, message) : GOOD;
}

/** `new Date`, `Date.parse` and `Date.UTC`. */
export const date: PlatformCalls = {
  names: /^Date(?:\.parse|\.UTC)?$/,
  check(name, args) {
    if (name === "Date.UTC" || (name === "Date" && args.length > 1)) return ofNumbers(args);
    const text = textOf(args[0]);
    return text === undefined ? undefined : ofText(args[0], text);
  },
};
