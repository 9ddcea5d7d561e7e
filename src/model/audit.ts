import type { Diagnostic } from "./diagnostic.ts";
import type { Span } from "./span.ts";
import type { Step } from "./value.ts";

/** An argument or a typed value, as far as it is constant. It holds what JavaScript would make of the text. */
export type Given = Span & { readonly raw: string } & (
    | { readonly is: "primitive"; readonly data: unknown }
    /** `whole` says that no part is missing or unknown, at any depth. */
    | { readonly is: "array" | "object"; readonly parts: readonly GivenPart[]; readonly whole: boolean }
    | { readonly is: "unknown" }
  );

/** A property or an element. */
export type GivenPart = readonly [step: Step, value: Given];

/** What is wrong with a constant. */
export interface Fault extends Span {
  readonly message: string;
}

/** What came of one check. */
export type Verdict =
  | { readonly is: "good" }
  | { readonly is: "bad"; readonly faults: readonly Fault[] }
  | { readonly is: "unchecked"; readonly reason: string };

/** What the audit made of a file. */
export interface FileAudit {
  /** The calls, casts and typed values that were judged, good or bad. */
  readonly checked: number;
  readonly findings: readonly Diagnostic[];
  /** Each message is the reason. */
  readonly unchecked: readonly Diagnostic[];
}

/** The verdict on a constant that passes. */
export const GOOD: Verdict = { is: "good" };

/** The verdict on a constant with one fault. */
export const bad = ({ start, end }: Span, message: string): Verdict => ({
  is: "bad",
  faults: [{ start, end, message }],
});

/** The verdict where there can be none. */
export const unchecked = (reason: string): Verdict => ({ is: "unchecked", reason });

/** The verdict on several things that must all hold. Undefined if none of them was looked at. */
export function allOf(verdicts: readonly (Verdict | undefined)[]): Verdict | undefined {
  const faults = verdicts.flatMap((each) => (each?.is === "bad" ? each.faults : []));
  if (faults.length > 0) return { is: "bad", faults };
  return verdicts.find((each) => each?.is === "good") ?? verdicts.find((each) => each !== undefined);
}

/** Whether all of a value is constant. */
export const isWhole = (given: Given): boolean => given.is === "primitive" || (given.is !== "unknown" && given.whole);

/** Whether any of it is. */
export const hasConstant = (given: Given): boolean =>
  given.is === "primitive" || (given.is !== "unknown" && given.parts.some(([, part]) => hasConstant(part)));

/** The constant parts of a value as data. */
export function dataOf(given: Given): unknown {
  if (given.is === "unknown") return undefined;
  if (given.is === "primitive") return given.data;
  const entries = given.parts.map(([step, part]) => [step, dataOf(part)] as const);
  return given.is === "array" ? entries.map(([, data]) => data) : Object.fromEntries(entries);
}

/** A value's text, if it is a constant string. */
export const textOf = (given: Given | undefined): string | undefined =>
  given?.is === "primitive" && typeof given.data === "string" ? given.data : undefined;

/** A property or an element of a value, if it is written there. */
export const partOf = (given: Given | undefined, step: PropertyKey): Given | undefined =>
  given && "parts" in given ? given.parts.findLast(([each]) => String(each) === String(step))?.[1] : undefined;
