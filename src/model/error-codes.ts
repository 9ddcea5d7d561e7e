/**
 * The `$tsc` problem matcher and tsserver take only numbers for codes. TypeScript's own end below 96000.
 * A number is never changed or given out again.
 */
const NUMBERS = {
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
  "missing-tool": 99060,
  unplaceable: 99061,
  "unknown-value": 99040,
  "unstable-result": 99030,
  "no-node": 99050,
  "bad-constant": 99070,
} as const;

/** A problem with one of these codes fails nothing, unless `severity` in the tsconfig makes it an error. */
const WARNING_NUMBERS = {
  comparison: 99101,
  "needless-suppression": 99102,
  "unconverted-member": 99103,
  "unchecked-component": 99140,
  "left-to-build": 99120,
  "skipped-setup": 99121,
  "passed-over": 99122,
  "other-code": 99123,
  "cast-converts": 99110,
  "unchecked-cast": 99111,
  "machine-dependent": 99112,
  "lost-brand": 99113,
  "path-import": 99130,
  "bad-test-constant": 99150,
  "unchecked-constant": 99151,
} as const;

/** The stable code of each kind of error and warning. docs/errors.md explains them. */
export type ErrorCode = keyof typeof NUMBERS | keyof typeof WARNING_NUMBERS;

/** The codes of the warnings. */
export const WARNING_CODES: readonly string[] = Object.keys(WARNING_NUMBERS);

/** Whether a problem is of a kind that lets the build go on. */
export const isWarning = ({ code }: { readonly code: ErrorCode }): boolean => code in WARNING_NUMBERS;

/** TypeScript's code for project references that form a cycle. */
export const CIRCULAR_REFERENCES = "TS6202";

const isOurs = (code: string): boolean => code.startsWith("literals/");

/** The number of a code such as `literals/invalid` or `TS2322`. */
export function numberOf(code: string): number {
  if (!isOurs(code)) return Number(code.slice("TS".length));
  return { ...NUMBERS, ...WARNING_NUMBERS }[code.slice("literals/".length) as ErrorCode];
}

/** A message with our code at the end of its first line, where a problem matcher keeps it, and the notes below. */
export function fullMessage(error: { code: string; message: string; notes: readonly string[] }): string {
  const { code, message, notes } = error;
  return [isOurs(code) ? `${message} [${code}]` : message, ...notes].join("\n  ");
}

/** Whether TypeScript's error is about an import that leads to no file, or to one with no types. */
export const isUnresolvedImport = (code: string): boolean =>
  /^TS(?:2307|2688|2732|2792|283[45]|2882|6053|7016)$/.test(code);

/** Whether TypeScript's error is about a name that nothing declares or exports. */
export const isUnknownName = (code: string): boolean =>
  /^TS(?:230[45]|2503|2552|258[0-4]|259[1-3]|2614|2694|2724)$/.test(code);
