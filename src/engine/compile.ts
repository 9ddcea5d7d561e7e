import { isWarning } from "../model/error-codes.ts";
import type { Expected } from "../model/expected-type.ts";
import { isTypeScript } from "../model/file-types.ts";
import { type Expansion, type Outcome, refused, type Replacement } from "../model/outcome.ts";
import { caughtProblem, type Problem, ProblemError } from "../model/problem.ts";
import { callKey, type MacroCall } from "../model/site.ts";
import { contains, EVERYTHING, outermost } from "../model/span.ts";
import { overrideOf, type TypeOverride } from "../model/type-override.ts";
import { findSites, type Found } from "../phases/1-find/index.ts";
import type { Types } from "../phases/2-type/index.ts";
import { convertLiterals } from "../phases/3-evaluate/convert-literals.ts";
import { expandMacros } from "../phases/3-evaluate/expand-macros.ts";
import { emit, type Emitted } from "../phases/4-emit/index.ts";
import type { CompileContext } from "../services/compile-context.ts";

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
  const everywhere = await isEverywhere(context);

  // 1. Find. A macro's result can be a literal or an argument in turn, so it comes back here.
  const expansions = new Map<string, Expansion>();
  let found = findSites(context, everywhere, expansions);
  while (found.waiting.length > 0) {
    const { waiting, complete } = found;
    const typeFor = async (call: MacroCall): Promise<Expected> => (await typePhase()).findTypeOfCall(context, call);
    const results = await expandMacros(context, waiting, typeFor);
    waiting.forEach((call, index) => expansions.set(callKey(call.file, call), results[index]));
    if (complete) break;
    found = findSites(context, everywhere, expansions);
  }
  const { sites, module } = found;

  // 2. Type.
  const types: Types =
    sites.length === 0
      ? { typed: [], problems: [] }
      : await (await typePhase()).findTypes(context, sites, module.directives, () => overridesOfImports(context));

  // 3. Evaluate. A definition's own literals come back to `compile`, through `compileDefinition`.
  const converted = await convertLiterals(context, types.typed);
  const compiled = collect(context, found, types, converted, expansions);

  // 4. Emit.
  return context.within ? compiled : { ...compiled, emitted: emit(context, module, compiled.outcomes) };
}

/** Converts the literals in a definition's own code. One that cannot be converted fails only if the build comes to run it. */
export async function compileDefinition(context: CompileContext): Promise<readonly Replacement[]> {
  const { file, text } = context;
  const { project } = context.services;
  if (!project.concerns(file, text)) return [];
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

// It imports TypeScript's client, which a build with only macros must not wait for.
let loadingTypePhase: Promise<typeof import("../phases/2-type/index.ts")> | undefined;
const typePhase = (): NonNullable<typeof loadingTypePhase> =>
  (loadingTypePhase ??= import("../phases/2-type/index.ts"));

async function isEverywhere({ file, services }: CompileContext): Promise<boolean> {
  return services.project.mayBeEverywhere(file) && (await services.checker()).owningConfig(file).everywhere;
}

/** `converted` is in the order of the typed sites. */
function collect(
  { file }: CompileContext,
  found: Found,
  { typed, problems }: Types,
  converted: readonly Outcome[],
  expansions: ReadonlyMap<string, Expansion>,
): Compiled {
  const ofMacros = found.macros.map((slot) => expansions.get(callKey(file, slot))?.outcome ?? refused(slot, []));
  const problemsOf = (outcome: Outcome): readonly Problem[] => (outcome.is === "problem" ? outcome.problems : []);
  const counts = (outcome: Outcome): boolean => outcome.is === "replace" || problemsOf(outcome).length > 0;
  const own = converted.filter(counts);
  return {
    // The macros come last, so that a result that was converted in turn is the one that stays.
    outcomes: outermost([...own, ...ofMacros]),
    problems: [
      ...found.problems,
      ...problems,
      ...[...expansions.values()].flatMap(({ outcome }) => problemsOf(outcome)),
      ...own.flatMap(problemsOf),
      ...own.flatMap((outcome) => (outcome.is === "replace" && outcome.warnings) || []),
    ],
    overrides: converted.flatMap((outcome, index) =>
      counts(outcome) && typed[index].site.spelling !== "lit"
        ? overrideOf(typed[index], outcome.is === "replace" ? outcome.by.member : undefined)
        : [],
    ),
    infers: typed.some(({ site }) => site.place.infers !== undefined && site.spelling !== "lit"),
  };
}

/** The conversions in imported files that change the types which those files export. */
async function overridesOfImports(context: CompileContext): Promise<Map<string, readonly TypeOverride[]>> {
  const { services, dependencies, loading } = context;
  const { graph, files } = services.project;
  const overrides = new Map<string, readonly TypeOverride[]>();
  const importers = [...(context.importers ?? []), context.file];
  for (const file of importers.length > 3 ? [] : graph.targets(context.file)) {
    if (importers.includes(file) || !isTypeScript(file) || !services.project.concerns(file)) continue;
    const text = files.text(file) ?? "";
    const part = { file, text, services, dependencies, loading, importers, within: [EVERYTHING], loads: new Map() };
    // That file reports its own problems.
    const compiled = await compile(part).catch((error) => void caughtProblem(`compiling ${file} for its types`, error));
    if (compiled?.infers) overrides.set(file, compiled.overrides);
  }
  return overrides;
}
