import { log, stopwatch } from "../../model/debug.ts";
import { declarationKey } from "../../model/definition.ts";
import {
  candidatesFor,
  type Expected,
  type OwnType,
  parseNotes,
  summaryOf,
  type TypedSite,
} from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import { explainOutcome, type Maker, type Outcome, type Outcomes, refused } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { Site } from "../../model/site.ts";
import { childrenOf, firstExpression, isComposite, partsOf, type Value } from "../../model/value.ts";
import { type CompileContext, loadDefinition, logEach, nameInLog } from "../../services/compile-context.ts";
import type { FailedLoad } from "../../services/worker/loaded-definition.ts";
import type { TaskResult, TaskValue } from "../../services/worker/protocol.ts";
import { castsIn, ownTypesOf } from "./inner-casts.ts";
import { asAcceptedMember, asComparison, kept, refuseRepeatedKeys } from "./judge-outcomes.ts";
import { loadNeeded, type Needed, replaced } from "./needed-definitions.ts";
import { loadProblem, obstacleProblem, placeTaskProblems } from "./problems.ts";

const MAX_REMEMBERED = 200_000;

/** One run of the handlers for a file. */
interface Run {
  readonly context: CompileContext;
  readonly needs: Map<Expected, Promise<Needed | FailedLoad>>;
  readonly outcomes: Map<Site, Outcome>;
}

/** The outcome that a typed site had when the handlers were last asked the same of it. */
const lastOutcomes = new WeakMap<Site, { readonly asked: string; readonly outcome: Outcome }>();

/** Runs the handlers for a file's literals. A site inside another has an outcome if that one stays, or if it is a cast. */
export async function convertLiterals(context: CompileContext, sites: readonly TypedSite[]): Promise<Outcomes> {
  const elapsed = stopwatch();
  const run: Run = { context, needs: new Map(), outcomes: new Map() };
  await convertAll(run, sites);
  const outcomes = new Map([...run.outcomes].sort(([a], [b]) => a.start - b.start || b.end - a.end));
  logEach(log.evaluate, context, outcomes.values(), explainOutcome);
  if (log.evaluate.enabled) log.evaluate(`${nameInLog(context)}: ${outcomes.size} literals (${elapsed()})`);
  return outcomes;
}

async function convertAll(run: Run, sites: readonly TypedSite[]): Promise<void> {
  await Promise.all(sites.map((typed) => convertSite(run, typed)));
  refuseRepeatedKeys(sites, run.outcomes);
}

async function convertSite(run: Run, typed: TypedSite): Promise<void> {
  const { site, parts, optional, lenient, finished } = typed;
  const casts = castsIn(typed);
  if (casts.length > 0) await convertAll(run, casts);
  const types = [typed, ...casts].map((each) => `${each.lenient} ${summaryOf(each.expected).key}`);
  const asked = `${optional} ${finished?.length} ${types}`;
  const last = lastOutcomes.get(site);
  let outcome = last?.asked === asked ? last.outcome : await convertWhole(run, typed, casts);
  lastOutcomes.set(site, { asked, outcome });
  if (site.place.other?.is === "compared") outcome = asComparison(site, outcome, run.context.text);
  if (lenient === "member") outcome = asAcceptedMember(typed, outcome, run.context.text);
  run.outcomes.set(site, outcome);
  if (outcome.is === "keep" && parts && !staysWhole(typed)) await convertAll(run, parts);
}

/** Converting the parts of a literal that its only type has refused would give a value that is neither. */
const staysWhole = ({ site, expected, lenient }: TypedSite): boolean =>
  !!lenient && !firstExpression(site.value) && !expected.members.some(({ kind }) => kind === site.value.kind);

async function convertWhole(
  { context, needs, outcomes }: Run,
  typed: TypedSite,
  casts: readonly TypedSite[],
): Promise<Outcome> {
  const { site, expected, optional } = typed;
  // Arithmetic that is not exact still gives a plain number, if the element's type is that.
  const variable =
    firstExpression(site.value, (part) => part === site.value || part.computed === undefined) ?? typed.outdated;
  if (variable) return notConstant(context, typed, variable);
  if (optional && [...partsOf(site.value)].some(({ member, kind }) => member || kind === "expression"))
    return kept(site, "TypeScript accepts it as written");
  if (casts.some((cast) => outcomes.get(cast.site)!.is === "problem")) return refused(site, []);
  const own = ownTypesOf(typed, casts);
  const all =
    own.length > 0
      ? { name: "", members: [expected, ...own.map((part) => part.expected)].flatMap(({ members }) => members) }
      : expected;
  const needed = await memo(needs, all, () => loadNeeded(context, all));
  if ("problem" in needed) return refused(site, [loadProblem(needed, site)]);
  return outcomeOf(typed, needed, await runHandler(context, typed, own, needed), context.text);
}

async function runHandler(
  context: CompileContext,
  { site: { value }, expected }: TypedSite,
  own: readonly OwnType[],
  needed: Needed,
): Promise<TaskResult> {
  const { results, ids, units } = needed;
  const key = own.length > 0 ? "" : keyOfValue(value);
  // How arithmetic was written can be a large tree, and only tells that the result is a number.
  const sent = value.form?.is === "operator" ? { ...value, form: undefined } : value;
  const result =
    results.get(key) ??
    (await context.services.worker.run({ op: "convert", value: sent, expected, own, units: ids }, units));
  // A problem holds its literal's position, so only a value can serve another.
  if (key === "" || "problems" in result) return result;
  if (results.size > MAX_REMEMBERED) results.clear();
  results.set(key, result);
  return result;
}

/** Empty for what is too large to be worth remembering. */
function keyOfValue(value: Value): string {
  if (!("value" in value) || value.kind === "bytes" || childrenOf(value).length > 0) return "";
  return `${value.kind} ${value.value} ${value.form?.is === "cast" && value.form.forced} ${value.computed} ${value.raw}`;
}

async function notConstant(
  context: CompileContext,
  { site, expected, optional, lenient }: TypedSite,
  variable: Value,
): Promise<Outcome> {
  const { value } = site;
  if (optional || lenient) return kept(site, "it is not constant, and TypeScript accepts it as written");
  // An object for a type that takes no objects is a plain type error, and so TypeScript's to report.
  if (isComposite(value) && site.spelling === "bare") {
    const takers = await Promise.all(
      candidatesFor(value, expected).map(({ definitions }) => loadDefinition(context, definitions[0])),
    );
    if (takers.every((load) => "traits" in load && !load.traits.kinds.includes(value.kind)))
      return kept(site, `${expected.name} takes no ${value.kind}`);
  }
  const why = site.spelling === "lit" ? "lit() needs one" : `only a literal can become ${expected.name}`;
  const notes = parseNotes(expected);
  return refused(
    site,
    obstacleProblem(variable, context.text, why).map((problem): Problem => ({ ...problem, notes })),
  );
}

function outcomeOf(
  { site, expected, optional, lenient }: TypedSite,
  { all }: Needed,
  result: TaskResult,
  text: string,
): Outcome {
  if (!("problems" in result)) {
    const made = result as TaskValue;
    return replaced(site, made, all, makerOf(expected, made.member!, all));
  }
  const { problems } = result;
  const rejected = problems.every(({ code }) => code === "invalid" || code === "no-handler" || code === "not-constant");
  const stays = (optional && problems[0].code === "no-handler") || (rejected && lenient);
  if (stays && lenient !== "member")
    return kept(site, `${WHY_IT_STAYS[lenient ?? "optional"]}, and ${problems[0].message}`);
  return refused(site, placeTaskProblems(problems, site, text, all));
}

const WHY_IT_STAYS = {
  optional: "TypeScript accepts it as written",
  fallback: "it is only a fallback",
  suppressed: "a comment hides its error",
};

function makerOf(expected: Expected, index: number, all: Needed["all"]): Maker {
  const member = expected.members[index];
  if (member?.kind !== "defined") return { name: expected.name };
  const { position } = all.find(
    ({ declaration }) => declarationKey(declaration) === declarationKey(member.definitions[0]),
  )!;
  return { name: member.name, position, member };
}
