// The build may run on a Node without Temporal, so these read its strings. They take the forms that `toString()` writes
// for the ISO calendar, and none from which `from()` would drop a part.
import { readTimeZone } from "./intl.ts";
import type { TextReader } from "./text-reader.ts";

const DAY = 86_400_000;

function field(reader: TextReader, what: string, min: number, max: number, shape: string): number {
  const value = Number(reader.need(/\d\d/y, shape));
  if (value < min || value > max) reader.fail(`${what} is 0${min} to ${max}`, reader.at - 2, reader.at);
  return value;
}

/** `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
const midnightOf = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

function yearMonth(reader: TextReader, shape: string): [year: number, month: number] {
  const year = Number(reader.need(/\d{4}/y, shape));
  reader.need("-", shape);
  return [year, field(reader, "a month", 1, 12, shape)];
}

/** Reads the day after a month, and gives its start in milliseconds. */
function dayIn(reader: TextReader, year: number, month: number, shape: string): number {
  const last = new Date(midnightOf(year, month + 1, 0)).getUTCDate();
  const what = `a day in ${reader.at > 2 ? "" : "month "}${reader.text.slice(0, reader.at)}`;
  reader.need("-", shape);
  return midnightOf(year, month, field(reader, what, 1, last, shape));
}

const date = (reader: TextReader, shape: string): number => dayIn(reader, ...yearMonth(reader, shape), shape);

function hoursAndMinutes(reader: TextReader, shape: string): number {
  const hours = field(reader, "an hour", 0, 23, shape);
  reader.need(":", shape);
  return (hours * 60 + field(reader, "a minute", 0, 59, shape)) * 60_000;
}

function fraction(reader: TextReader, shape: string): string {
  if (!reader.take(".")) return "";
  const digits = reader.need(/\d{1,9}/y, shape);
  if (reader.take(/(?=\d)/y) !== undefined) reader.fail("a fraction has at most 9 digits");
  return digits;
}

/** In milliseconds, of whole seconds. */
function time(reader: TextReader, shape: string): number {
  const minutes = hoursAndMinutes(reader, shape);
  if (!reader.take(":")) return minutes;
  const seconds = field(reader, "a second", 0, 59, shape);
  fraction(reader, shape);
  return minutes + seconds * 1000;
}

function dateTime(reader: TextReader, shape: string): number {
  const midnight = date(reader, shape);
  reader.need(/T/iy, shape);
  return midnight + time(reader, shape);
}

function offset(reader: TextReader): number | undefined {
  const sign = reader.take(/[+-]/y);
  return sign ? (sign === "-" ? -1 : 1) * hoursAndMinutes(reader, "write an offset as +01:00") : undefined;
}

function whole(reader: TextReader, shape: string, read: (reader: TextReader, shape: string) => unknown): string {
  read(reader, shape);
  reader.end(shape);
  return reader.text;
}

/** For `Temporal.PlainDate`. */
export const readPlainDate = (reader: TextReader): string => whole(reader, "write a date as 2024-02-29", date);

/** For `Temporal.PlainTime`. */
export const readPlainTime = (reader: TextReader): string =>
  whole(reader, "write a time as 12:30 or 12:30:00.5, with no offset", time);

/** For `Temporal.PlainDateTime`. A date alone is its midnight. */
export const readPlainDateTime = (reader: TextReader): string =>
  whole(
    reader,
    "write a date and time as 2024-02-29T12:30:00, with no offset",
    reader.text.length > 10 ? dateTime : date,
  );

/** For `Temporal.PlainYearMonth`. */
export const readPlainYearMonth = (reader: TextReader): string => whole(reader, "write a month as 2024-02", yearMonth);

/** For `Temporal.PlainMonthDay`. */
export const readPlainMonthDay = (reader: TextReader): string =>
  whole(reader, "write a month and day as 02-29", (_, shape) =>
    dayIn(reader, 1972, field(reader, "a month", 1, 12, shape), shape),
  );

/** For `Temporal.Instant`. */
export const readInstant = (reader: TextReader): string =>
  whole(reader, "write an instant as 2024-02-29T12:30:00Z or 2024-02-29T12:30:00+01:00", (_, shape) => {
    dateTime(reader, shape);
    if (offset(reader) === undefined) reader.need(/Z/iy, shape);
  });

/** A named zone's offset at an instant. */
function offsetIn(timeZone: string, instant: number): number {
  const text = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:([+-])(\d+):(\d+)(?::(\d+))?)?/.exec(text)!;
  return (sign === "-" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

const toMinutes = (milliseconds: number): number =>
  Math.sign(milliseconds) * Math.round(Math.abs(milliseconds) / 60_000);

function spellOffset(milliseconds: number): string {
  const clock = new Date(Math.abs(toMinutes(milliseconds)) * 60_000).toISOString().slice(11, 16);
  return `${milliseconds < 0 ? "-" : "+"}${clock}`;
}

/** For `Temporal.ZonedDateTime`. The time must exist in the zone, and an offset must be the zone's own. */
export function readZonedDateTime(reader: TextReader): string {
  const shape = "write a time and its zone as 2024-02-29T12:30:00+01:00[Europe/Paris], where the offset is optional";
  const local = dateTime(reader, shape);
  const start = reader.at;
  const exact = reader.take(/Z/iy);
  const given = exact ? undefined : offset(reader);
  const end = reader.at;
  reader.need("[", shape);
  const fixed = offset(reader);
  const zone = fixed === undefined ? readTimeZone(reader) : spellOffset(fixed);
  reader.need("]", shape);
  reader.end(shape);
  if (exact) return reader.text;

  const offsetAt = (instant: number): number => fixed ?? offsetIn(zone, instant);
  const near = new Set([offsetAt(local - DAY), offsetAt(local + DAY)]);
  const possible = [...near].filter((each) => offsetAt(local - each) === each);
  const choices = possible.map(spellOffset).join(" or ");
  if (possible.length === 0) reader.fail(`the clocks of ${zone} skip this time`, 11, start);
  if (given === undefined && possible.length > 1)
    reader.fail(`the clocks of ${zone} show this time twice: add the offset ${choices}`, 11, start);
  if (given !== undefined && !possible.some((each) => toMinutes(each) === toMinutes(given)))
    reader.fail(`the offset of ${zone} at this time is ${choices}`, start, end);
  return reader.text;
}

/** For `Temporal.Duration`: ISO 8601, within Temporal's limits. */
export function readDuration(reader: TextReader): string {
  const shape = "write a duration as P1Y2M3W4DT5H6M7.5S, with the units that you need, in that order";
  let seconds = 0n;
  // Each unit with its length in seconds, which a year, a month and a week do not have.
  const readUnits = (units: Readonly<Record<string, bigint>>, isTime: boolean): void => {
    let left = Object.keys(units).join("");
    do {
      const start = reader.at;
      const count = BigInt(reader.need(/\d+/y, shape));
      const digits = isTime ? fraction(reader, shape) : "";
      const unit = reader.need(new RegExp(`[${left}]`, "iy"), shape).toUpperCase();
      left = left.slice(left.indexOf(unit) + 1);
      seconds += count * units[unit] + (BigInt(digits.padEnd(9, "0")) * units[unit]) / 10n ** 9n;
      if (units[unit] === 0n ? count >= 2n ** 32n : seconds >= 2n ** 53n)
        reader.fail("this is more than a Duration can hold", start, reader.at);
      if (digits) reader.end("only the last unit may have a fraction");
    } while (reader.take(/(?=\d)/y) !== undefined);
  };
  reader.take(/[+-]/y);
  reader.need(/P/iy, shape);
  if (reader.take(/(?=T)/iy) === undefined) readUnits({ Y: 0n, M: 0n, W: 0n, D: 86_400n }, false);
  if (reader.take(/T/iy)) readUnits({ H: 3600n, M: 60n, S: 1n }, true);
  reader.end(shape);
  return reader.text;
}
