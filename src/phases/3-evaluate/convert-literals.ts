import { log, stopwatch } from "../../model/debug.ts";
import { declarationKey } from "../../model/definition.ts";
import { candidatesFor, type Expected, type TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import { explainOutcome, type Maker, type Outcome, refused } from "../../model/outcome.ts";
import { PLATFORM } from "../../model/paths.ts";
import type { Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { childrenOf, firstExpression, isComposite, type Value } from "../../model/value.ts";
import { type CompileContext, loadDefinition, logEach, nameInLog } from "../../services/compile-context.ts";
import type { FailedLoad } from "../../services/worker/loaded-definition.ts";
import type { TaskResult, TaskValue } from "../../services/worker/protocol.ts";
import { loadNeeded, type Needed, replaced, summaryOf } from "./needed-definitions.ts";
import { loadProblem, obstacleProblem, placeTaskProblems } from "./problems.ts";

const MAX_REMEMBERED = 200_000;

/** Runs the handlers for a file's literals. The outcomes are in the order of the sites. */
export async function convertLiterals(context: CompileContext, sites: readonly TypedSite[]): Promise<Outcome[]> {
  const elapsed = stopwatch();
  const needs = new Map<Expected, Promise<Needed | FailedLoad>>();
  const outcomes = await Promise.all(
    sites.map(async (typed) => {
      const { site, expected } = typed;
      const variable = firstExpression(site.value);
      if (variable) return notConstant(context, typed, variable);
      const needed = await memo(needs, expected, () => loadNeeded(context, expected));
      if ("problem" in needed) return refused(site, [loadProblem(needed, site)]);
      return outcomeOf(typed, needed, await runHandler(context, typed, needed), context.text);
    }),
  );
  logEach(log.evaluate, context, outcomes, explainOutcome);
  if (log.evaluate.enabled) log.evaluate(`${nameInLog(context)}: ${sites.length} literals (${elapsed()})`);
  return outcomes;
}

async function runHandler(
  context: CompileContext,
  { site: { value }, expected }: TypedSite,
  needed: Needed,
): Promise<TaskResult> {
  const { results, ids, units } = needed;
  const key = keyOfValue(value);
  // How arithmetic was written can be a large tree, and only tells that the result is a number.
  const sent = value.form?.is === "operator" ? { ...value, form: undefined } : value;
  const result =
    results.get(key) ??
    (await context.services.worker.run({ op: "convert", value: sent, expected, units: ids }, units));
  // A problem holds its literal's position, so only a value can serve another.
  if (key === "" || "problems" in result) return result;
  if (results.size > MAX_REMEMBERED) results.clear();
  results.set(key, result);
  return result;
}

/** Empty for what is too large to be worth remembering. */
function keyOfValue(value: Value): string {
  if (!("value" in value) || value.kind === "bytes" || childrenOf(value).length > 0) return "";
  return value.kind === "integer" && !value.form ? value.raw : `${value.kind} ${value.value} ${value.raw}`;
}

async function notConstant(
  context: CompileContext,
  { site, expected, optional }: TypedSite,
  variable: Value,
): Promise<Outcome> {
  const { value } = site;
  if (optional || mayStay(site, expected))
    return kept(site, "it is not constant, and TypeScript accepts it as written");
  // An object for a type that takes no objects is a plain type error, and so TypeScript's to report.
  if (isComposite(value) && site.spelling === "bare") {
    const takers = await Promise.all(
      candidatesFor(value, expected).map(({ definitions }) => loadDefinition(context, definitions[0])),
    );
    if (takers.every((load) => "traits" in load && !load.traits.kinds.includes(value.kind)))
      return kept(site, `${expected.name} takes no ${value.kind}`);
  }
  const why = site.spelling === "lit" ? "lit() needs one" : `only a literal can become ${expected.name}`;
  return refused(site, obstacleProblem(variable, context.text, why));
}

function outcomeOf(
  { site, expected, optional }: TypedSite,
  { all }: Needed,
  result: TaskResult,
  text: string,
): Outcome {
  if (!("problems" in result)) {
    const made = result as TaskValue;
    return replaced(site, made, all, makerOf(expected, made.member!, all));
  }
  const { problems } = result;
  const rejected = problems.every(({ code }) => code === "invalid" || code === "no-handler");
  if ((optional && problems[0].code === "no-handler") || (rejected && mayStay(site, expected)))
    return kept(site, `TypeScript accepts it as written, and ${problems[0].message}`);
  return refused(site, placeTaskProblems(problems, site, text, all));
}

const kept = ({ start, end }: Span, reason: string): Outcome => ({ start, end, is: "keep", reason });

/** `date ?? "never"` is sound TypeScript, in code that may never have heard of this package. */
function mayStay({ place, spelling }: Site, expected: Expected): boolean {
  if (!place.suggested || spelling === "lit") return false;
  // Type arguments count: the elements of a `Set<Port>` are the user's to check.
  return summaryOf(expected).definitions.every(({ file }) => file === PLATFORM);
}

function makerOf(expected: Expected, index: number, all: Needed["all"]): Maker {
  const member = expected.members[index];
  if (member?.kind !== "defined") return { name: expected.name };
  const { position } = all.find(
    ({ declaration }) => declarationKey(declaration) === declarationKey(member.definitions[0]),
  )!;
  return { name: member.name, position, member };
}
