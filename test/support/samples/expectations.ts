import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import type { Diagnostic } from "../../../dist/api.js";
import { positionOf } from "../project.ts";
import type { Outcome } from "./outcome.ts";

interface ExpectedError {
  /** From the sample's folder. The default is its main file. */
  file?: string;
  /** The error starts at the first occurrence of this text, or at a `|` in it. */
  at: string;
  code: string;
  /** A part of the message. */
  message: string;
}

function expectDiagnostics(
  found: readonly Diagnostic[],
  expected: ExpectedError[],
  { folder, main }: Outcome,
  label: string,
) {
  const actual = found.map(({ file, line, column, code, message }) => ({
    position: `${path.relative(folder, file)}:${line}:${column}`,
    code,
    message,
  }));
  expect(actual, label).toEqual(
    expected.map(({ file = path.basename(main), at, code, message }) => ({
      position: `${path.normalize(file)}:${positionOf(readFileSync(path.join(folder, file), "utf8"), at)}`,
      code,
      message: expect.stringContaining(message),
    })),
  );
}

/** expected.js cannot name a class of the bundle, so an instance stands as its `toJSON()`, such as "Even(2)". */
export function comparable(value: any): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof URL) return value;
  if (value.toJSON) return value.toJSON();
  if (Array.isArray(value)) return value.map(comparable);
  if (value instanceof Set) return new Set([...value].map(comparable));
  if (value instanceof Map) return new Map([...value].map(comparable) as [unknown, unknown][]);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, comparable(inner)]));
}

/** The keys that an expected.js may have, in the order in which they are asserted. */
export const EXPECTATIONS = {
  /** Every error that converting the main file gives. */
  errors: (outcome: Outcome, expected: ExpectedError[]) =>
    expectDiagnostics(outcome.transformed.diagnostics, expected, outcome, "errors"),

  /** Every warning that it gives. */
  warnings: (outcome: Outcome, expected: ExpectedError[]) =>
    expectDiagnostics(outcome.transformed.warnings, expected, outcome, "warnings"),

  /** Every conversion in the main file, as `spelling → type`. */
  conversions: ({ transformed }: Outcome, expected: string[]) =>
    expect(
      transformed.conversions.map(({ raw, type }) => `${raw} → ${type}`),
      "conversions",
    ).toEqual(expected),

  /** Every error that `check` gives for the sample's files, TypeScript's among them. */
  checkErrors: async (outcome: Outcome, expected: ExpectedError[]) =>
    expectDiagnostics(await outcome.check(), expected, outcome, "checkErrors"),

  /** Every export of the bundle, once it has run, but for those that the engine adds for `into`. */
  exports: async ({ load }: Outcome, expected: object) => {
    const own = Object.entries(await load()).filter(([name]) => !name.startsWith("__into_"));
    expect(comparable(Object.fromEntries(own)), "exports").toEqual(expected);
  },

  /** The lines that the bundle prints, in a process of its own. */
  prints: async ({ print }: Outcome, expected: string[]) =>
    expect((await print()).trimEnd().split(/\r?\n/), "prints").toEqual(expected),
};
