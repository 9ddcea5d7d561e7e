import { LineTable } from "../model/line-table.ts";
import type { Outcome } from "../model/outcome.ts";
import type { Coverage } from "../model/output.ts";
import type { Problem } from "../model/problem.ts";

/** Whether a problem only says that nothing checks a cast. It is no warning unless `severity` makes it one. */
export const isUnchecked = ({ code }: Problem): boolean => code === "unchecked-cast";

/** How many of a file's literals met a validator, and which casts met none. */
export function coverageOf(source: string, outcomes: readonly Outcome[], problems: readonly Problem[]): Coverage {
  const lines = new LineTable(source);
  const casts = problems.filter(isUnchecked).sort((a, b) => a.start - b.start);
  const starts = new Set(casts.map(({ start }) => start));
  const hasVerdict = (outcome: Outcome): boolean =>
    outcome.is === "problem"
      ? outcome.problems.some(({ code }) => code === "invalid" || code === "no-handler")
      : outcome.is === "replace" && !outcome.by.macro && !starts.has(outcome.start);
  return {
    checked: outcomes.filter(hasVerdict).length,
    unchecked: casts.map(({ start, end, message }) => ({ ...lines.at(start), raw: source.slice(start, end), message })),
  };
}
