import type { Problem } from "./diagnostics.ts";
import { keyOfCall } from "./discover/fold.ts";
import type { Discovery } from "./discover/index.ts";
import type { Sheet } from "./discover/sheet.ts";
import type { Expanded } from "./evaluate/expand.ts";
import { type Evaluated, type Evaluator, NONE, type Occasion } from "./evaluate/index.ts";
import { outermost, wrapOf } from "./matching.ts";
import type { Slot, Source, Span, Wrap } from "./model.ts";
import type { Home } from "./placement.ts";
import type { Resolution } from "./resolve/index.ts";

/** A literal or a macro call, and what became of it. */
export type Result = Slot & Evaluated;

/** All that the stages before `emit` found in a file. */
export interface Analysis {
  /** In source order, none inside another. */
  readonly results: readonly Result[];
  /** Those that belong to no result. */
  readonly problems: readonly Problem[];
  /** The converted literals as the checker should see them. Made on demand, as no build wants them. */
  wraps(): readonly Wrap[];
  /** Some conversion changes a type that other code infers. */
  readonly infers: boolean;
  readonly sheet: Sheet;
  /** Set when the checker was asked. */
  readonly home: Home | undefined;
}

export interface Job extends Occasion {
  readonly within?: readonly Span[];
  /** The text is a bundler's, and may differ from the one that the workspace holds. */
  readonly incoming?: boolean;
  /** The files that wait for this one's types. */
  readonly importers?: readonly string[];
}

export interface Survey {
  readonly discovery: Discovery;
  readonly sheet: Sheet;
}

/** One file's analysis, while it is under way. */
export interface Work {
  readonly module: Source;
  readonly job: Job;
  readonly evaluator: Evaluator;
  /** The result of each macro call so far, by `keyOfCall`, and their problems. */
  readonly expanded: Map<string, Expanded>;
  readonly problems: Problem[];
  home: Home | undefined;
}

/** Puts together what the stages found. `converted` is in the order of the typed sites. */
export function analysisOf(
  { module, expanded, problems, home }: Work,
  { discovery, sheet }: Survey,
  resolution: Resolution,
  converted: readonly Evaluated[],
): Analysis {
  const { typed } = resolution;
  const counts = ({ replacement, problems }: Evaluated): boolean => !!replacement || problems.length > 0;
  const results: Result[] = [];
  converted.forEach((made, index) => counts(made) && results.push(resultOf(typed[index].site, made, made.problems)));
  // These come last, so that a macro's result that was converted in turn is the one that stays.
  discovery.macros.forEach((slot) => results.push(resultOf(slot, expanded.get(keyOfCall(module.file, slot)), NONE)));
  return {
    // Each of the two lists is in order by itself.
    results: typed.length > 0 && discovery.macros.length > 0 ? outermost(results) : results,
    problems: discovery.problems.concat(resolution.problems, problems),
    wraps: () =>
      typed.flatMap((each, index) =>
        counts(converted[index]) && each.site.spelling !== "lit" ? [wrapOf(each, converted[index].by?.member)] : [],
      ),
    infers: typed.some(({ site }) => site.place.infers !== undefined && site.spelling !== "lit"),
    sheet,
    home,
  };
}

function resultOf({ start, end, grammar }: Slot, made: Evaluated | undefined, problems: readonly Problem[]): Result {
  return { start, end, grammar, replacement: made?.replacement, problems, by: made?.by };
}
