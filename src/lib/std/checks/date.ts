const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:Z|([+-])(\d\d):(\d\d)))?$/i;

/** Reads an RFC 3339 date or timestamp. `new Date(text)` would turn February 30 into a day in March. */
export function readDate(text: string): Date {
  const match = RFC_3339.exec(text);
  if (!match) {
    throw new SyntaxError(
      "write a date as 2024-02-29, or a timestamp with an offset as 2024-02-29T12:30:00Z or 2024-02-29T12:30:00+01:00",
    );
  }
  const [, year, month, day, hour, minute, second, fraction = "", sign, offsetHour, offsetMinute] = match;

  // `Date.UTC` would read the years 0 to 99 as 1900 to 1999. Day 0 is the last day of the month before.
  const date = new Date(0);
  date.setUTCFullYear(Number(year), field("a month", month, 1, 12), 0);
  date.setUTCDate(field(`a day in ${year}-${month}`, day, 1, date.getUTCDate()));
  if (hour === undefined) return date;

  const hours = field("an hour", hour, 0, 23);
  const minutes = field("a minute", minute, 0, 59);
  if (second === "60") throw new RangeError("a second is 00 to 59, as a Date cannot hold a leap second");
  const seconds = field("a second", second, 0, 59);
  if (/[1-9]/.test(fraction.slice(3))) throw new RangeError("a Date cannot hold digits below a millisecond");
  const offset = sign
    ? field("an offset's hour", offsetHour, 0, 23) * 60 + field("an offset's minute", offsetMinute, 0, 59)
    : 0;
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  date.setUTCHours(hours, sign === "-" ? minutes + offset : minutes - offset, seconds, milliseconds);
  return date;
}

function field(what: string, digits: string, min: number, max: number): number {
  const value = Number(digits);
  if (value < min || value > max) throw new RangeError(`${what} is 0${min} to ${max}`);
  return value;
}
