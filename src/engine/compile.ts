import { isWarning } from "../model/error-codes.ts";
import { type Outcome, refused, type Replacement } from "../model/outcome.ts";
import { type Problem, ProblemError } from "../model/problem.ts";
import { callKey } from "../model/site.ts";
import { contains, outermost } from "../model/span.ts";
import type { TypeOverride } from "../model/type-override.ts";
import { emit, type Emitted } from "../phases/4-emit/index.ts";
import type { CompileContext } from "../services/compile-context.ts";
import { draftOf } from "./drafts.ts";
import type { Expanded } from "./find-literals.ts";
import { importedOverrides } from "./imported-overrides.ts";
import { NOTHING_SETTLED, type Settled } from "./settle-literals.ts";

/** What the phases made of a file. */
export interface Compiled {
  /** The replaced and the refused literals and macro calls, in source order, none inside another. */
  readonly outcomes: readonly Outcome[];
  /** Every problem, those of the outcomes too. */
  readonly problems: readonly Problem[];
  /** The converted literals as the checker should see them. */
  readonly overrides: readonly TypeOverride[];
  /** Some conversion changes a type that other code infers. */
  readonly infers: boolean;
  /** Absent when only a part of the file was wanted. */
  readonly emitted?: Emitted;
}

/** Takes a file through the phases. Throws a `ProblemError` when the whole file is at fault. */
export async function compile(context: CompileContext): Promise<Compiled> {
  // 1. Find, and run the macros.
  const draft = draftOf(context);
  const found = await draft.found(context);

  // 2. Type, and 3. Evaluate. A definition's own literals come back to `compile`, through `compileDefinition`.
  const imported = found.sites.length + found.openLits.length > 0 ? await importedOverrides(context, true) : undefined;
  const settled = imported ? await draft.settled(context, found, imported) : NOTHING_SETTLED;
  draft.close(imported, settled);
  const compiled = collect(context, found, settled);

  // 4. Emit.
  return context.within ? compiled : { ...compiled, emitted: emit(context, found.module, compiled.outcomes) };
}

/** Converts the literals in a definition's own code. One that cannot be converted fails only if the build comes to run it. */
export async function compileDefinition(context: CompileContext): Promise<readonly Replacement[]> {
  const { file, text } = context;
  const { project } = context.services;
  if (!project.mayConvert(file, text)) return [];
  const { outcomes, problems: all } = await compile(context);
  const problems = all.filter((problem) => !isWarning(problem));
  if (context.owner) for (const each of project.graph.closure(file)) context.dependencies.add(each);
  const placed = (problem: Problem): string =>
    `${project.where(problem.file ?? file, problem.start)}: ${problem.message}`;
  const loose = problems.find((problem) => !problem.file && !outcomes.some((outcome) => contains(outcome, problem)));
  if (loose) throw new ProblemError(loose.code, placed(loose));
  return outcomes.map((outcome) => {
    if (outcome.is === "replace") return outcome.replacement;
    const { start, end, grammar } = outcome;
    const problem = problems.find((each) => !each.file && contains(outcome, each)) ?? problems[0];
    const message =
      problem.code === "cycle" ? problem.message.replace(/^.*?(?=definitions need)/, "") : placed(problem);
    const error = `Object.assign(new Error(${JSON.stringify(message)}), { literalsCode: "${problem.code}" })`;
    return { start, end, grammar, code: `(() => { throw ${error}; })()`, intos: [] };
  });
}

function collect({ file }: CompileContext, found: Expanded, settled: Settled): Compiled {
  const { expansions } = found;
  const ofMacros = found.macros.map((slot) => expansions.get(callKey(file, slot))?.outcome ?? refused(slot, []));
  const removals = found.removals.map((replacement): Outcome => ({
    ...replacement,
    is: "replace",
    replacement,
    by: { name: "lit" },
  }));
  const problemsOf = (outcome: Outcome): readonly Problem[] =>
    outcome.is === "problem" ? outcome.problems : (outcome.warnings ?? []);
  const own = [...settled.outcomes.values()];
  return {
    // The macros come last, so that a result that was converted in turn is the one that stays.
    outcomes: outermost([...own.filter(({ is }) => is !== "keep"), ...removals, ...ofMacros]),
    problems: [
      ...found.problems,
      ...settled.problems,
      ...[...expansions.values()].flatMap(({ outcome }) => problemsOf(outcome)),
      ...own.flatMap(problemsOf),
    ],
    overrides: settled.overrides,
    infers: settled.exported.length > 0,
  };
}
