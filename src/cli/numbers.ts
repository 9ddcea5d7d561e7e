import type { ErrorCode } from "../engine/diagnostics.ts";

/**
 * The `$tsc` problem matcher and tsserver take only numbers for codes. TypeScript's own end below 96000.
 * A number is never changed or given out again.
 */
const NUMBERS: Readonly<Record<ErrorCode, number>> = {
  invalid: 99001,
  "no-handler": 99002,
  ambiguous: 99003,
  "duplicate-definition": 99004,
  "bad-definition": 99005,
  "bad-result": 99006,
  timeout: 99007,
  crash: 99008,
  cycle: 99009,
  "not-constant": 99010,
  "macro-as-value": 99011,
  "no-type": 99012,
  "no-default": 99013,
  unresolved: 99014,
  "no-project": 99015,
  config: 99016,
  stripped: 99017,
  skipped: 99018,
  "unsupported-file": 99019,
  syntax: 99020,
  limit: 99021,
  checker: 99022,
};

const isOurs = (code: string): boolean => code.startsWith("literals/");

/** The number of a code such as `literals/invalid` or `TS2322`. */
export function numberOf(code: string): number {
  return isOurs(code) ? NUMBERS[code.slice("literals/".length) as ErrorCode] : Number(code.slice("TS".length));
}

/** A message with our code at the end of its first line, where a problem matcher keeps it, and the notes below. */
export function fullMessage(error: { code: string; message: string; notes: readonly string[] }): string {
  const { code, message, notes } = error;
  return [isOurs(code) ? `${message} [${code}]` : message, ...notes].join("\n  ");
}
