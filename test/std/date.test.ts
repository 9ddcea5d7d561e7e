import { expect, test } from "vitest";
import { dateLiteral } from "../../src/lib/std/platform.ts";
import { failures } from "../define/support.ts";
import { readSharedData, skipSharedData } from "../support/shared-data.ts";

test.each([
  ["2024-02-29", "2024-02-29T00:00:00.000Z"],
  ["0000-02-29", "0000-02-29T00:00:00.000Z"],
  ["0099-12-31", "0099-12-31T00:00:00.000Z"],
  ["9999-12-31T23:59:59.999Z", "9999-12-31T23:59:59.999Z"],
  ["2024-01-01t00:00:00.5z", "2024-01-01T00:00:00.500Z"],
  ["2024-01-01T00:00:00.123000+23:59", "2023-12-31T00:01:00.123Z"],
  ["2024-12-31T23:45:00-00:30", "2025-01-01T00:15:00.000Z"],
])("accepts %s", (text, iso) => {
  expect(dateLiteral.parse(text).toISOString()).toBe(iso);
});

test.each([
  ["2024-02-30", "a day in 2024-02 is 01 to 29"],
  ["1900-02-29", "a day in 1900-02 is 01 to 28"],
  ["2024-01-00", "a day in 2024-01 is 01 to 31"],
  ["2024-13-01", "a month is 01 to 12"],
  ["2024-01-01T24:00:00Z", "an hour is 00 to 23"],
  ["2024-01-01T00:60:00Z", "a minute is 00 to 59"],
  ["2024-01-01T00:00:61Z", "a second is 00 to 59"],
  ["2016-12-31T23:59:60Z", "a Date cannot hold a leap second"],
  ["2024-01-01T00:00:00.0001Z", "a Date cannot hold digits below a millisecond"],
  ["2024-01-01T00:00:00+24:00", "an offset's hour is 00 to 23"],
  ["2024-01-01T00:00:00+00:60", "an offset's minute is 00 to 59"],
  ["2024-01-01T00:00:00", "a timestamp with an offset"],
  ["2024-01-01 00:00:00Z", "a timestamp with an offset"],
  ["2024-1-1", "write a date as 2024-02-29"],
])("rejects %s", (text, message) => {
  expect(() => dateLiteral.parse(text)).toThrow(message);
});

test.skipIf(skipSharedData).each(["rfc3339-date.json", "rfc3339-date-time.json"])("agrees with %s", (file) => {
  const groups = JSON.parse(readSharedData(file)) as { tests: { data: unknown; valid: boolean }[] }[];
  const cases = groups.flatMap((group) => group.tests);
  expect(cases.length).toBeGreaterThan(20);
  for (const { data, valid } of cases) {
    if (typeof data !== "string") continue;
    const [message] = failures(() => dateLiteral.parse(data));
    // The file of dates lists one well-formed timestamp as invalid, and a Date takes both forms.
    if (!valid && data !== "2020-11-28T23:55:45Z") expect(message, data).toMatch(/^write a date| is \d\d to \d\d/);
    else if (/:60|\.\d{4}/.test(data)) expect(message, data).toContain("a Date cannot hold");
    else expect(dateLiteral.parse(data), data).toEqual(new Date(data));
  }
});
