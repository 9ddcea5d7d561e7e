import { candidatesFor, firstExpression } from "../matching.ts";
import type { Expected, Site, TypedSite, Value } from "../model.ts";
import { PLATFORM } from "../paths.ts";
import { type Evaluated, type Evaluator, type Needs, NONE, replacementOf, summaryOf } from "./index.ts";
import { failureProblem, obstacleProblem } from "./problems.ts";
import { keyOf, type Outcome, type Success } from "./protocol.ts";
import type { Prepared } from "./units.ts";

const MAX_REMEMBERED = 200_000;

/** Runs the handlers for a file's literals. The results are in the order of the sites. */
export async function convertAll(
  evaluator: Evaluator,
  sites: readonly TypedSite[],
  text: string,
): Promise<Evaluated[]> {
  if (sites.some(({ site }) => firstExpression(site.value))) return convertMixed(evaluator, sites, text);
  let needs = needsOfAll(evaluator, sites);
  if (needs.some((each) => each instanceof Promise)) needs = await Promise.all(needs);
  const loaded = needs as readonly Needs[];
  const outcomes = await askAll(evaluator, sites, loaded);
  return sites.map((typed, index) => converted(evaluator, typed, loaded[index], outcomes[index], text));
}

/** The same for sites of which some hold a variable. */
async function convertMixed(evaluator: Evaluator, sites: readonly TypedSite[], text: string): Promise<Evaluated[]> {
  const results = new Map<TypedSite, Evaluated>();
  for (const typed of sites) {
    const variable = firstExpression(typed.site.value);
    if (variable) results.set(typed, await notConstant(evaluator, typed, variable, text));
  }
  const rest = sites.filter((typed) => !results.has(typed));
  for (const [index, result] of (await convertAll(evaluator, rest, text)).entries()) results.set(rest[index], result);
  return sites.map((typed) => results.get(typed)!);
}

function needsOfAll(evaluator: Evaluator, sites: readonly TypedSite[]): (Needs | Promise<Needs>)[] {
  let last: Needs | Promise<Needs>;
  return sites.map(({ expected }, index) =>
    index > 0 && expected === sites[index - 1].expected ? last : (last = evaluator.needsOf(expected)),
  );
}

/** A site whose definition did not load has no outcome. */
function askAll(evaluator: Evaluator, sites: readonly TypedSite[], needs: readonly Needs[]): Promise<Outcome[]> {
  const all: Outcome[] = Array(sites.length);
  return new Promise((finished) => {
    let left = 0;
    const done = (outcome: Outcome, index: number): void => {
      all[index] = outcome;
      remember(needs[index], sites[index].site.value, outcome);
      if (--left === 0) finished(all);
    };
    sites.forEach(({ site: { value }, expected }, index) => {
      const { broken, outcomes, ids, units } = needs[index];
      if (broken) return;
      const known = outcomes.get(keyOfValue(value));
      if (known) return void (all[index] = known);
      left++;
      evaluator.runner.submit({ op: "convert", value: forHandlers(value), expected, units: ids }, units, done, index);
    });
    if (left === 0) finished(all);
  });
}

/** A failure holds its literal's position, so only a success can serve another. */
function remember({ outcomes }: Needs, value: Value, outcome: Outcome): void {
  const key = keyOfValue(value);
  if (key === "" || "failures" in outcome) return;
  if (outcomes.size > MAX_REMEMBERED) outcomes.clear();
  outcomes.set(key, outcome);
}

async function notConstant(
  evaluator: Evaluator,
  { site, expected, optional }: TypedSite,
  variable: Value,
  text: string,
): Promise<Evaluated> {
  const { value } = site;
  if (optional || mayStay(site, expected)) return { problems: [] };
  // An object for a type that takes no objects is a plain type error, and so TypeScript's to report.
  if (variable !== value && site.spelling === "bare") {
    const takers = await Promise.all(
      candidatesFor(value, expected).map(({ definitions }) => evaluator.prepare(definitions[0])),
    );
    if (takers.every(({ traits }) => traits && !traits.kinds.includes(value.kind as "array"))) return { problems: [] };
  }
  const why = site.spelling === "lit" ? "lit() needs one" : `only a literal can become ${expected.name}`;
  return { problems: obstacleProblem(variable, text, why) };
}

function converted(
  evaluator: Evaluator,
  { site, expected, optional }: TypedSite,
  needs: Needs,
  outcome: Outcome,
  text: string,
): Evaluated {
  if (needs.broken) return { problems: [needs.broken.problemAt(site)] };
  if ("failures" in outcome) {
    const { failures } = outcome;
    if (optional && failures[0].code === "no-handler") return { problems: [] };
    const rejected = failures.every(({ code }) => code === "invalid" || code === "no-handler");
    if (rejected && mayStay(site, expected)) return { problems: [] };
    evaluator.noteBroken(failures, needs.all);
    return { problems: failures.map((failure) => failureProblem(failure, site, text, needs.all)) };
  }
  const success = outcome as Success;
  const by = (needs.makers[success.member! + 1] ??= makerOf(expected, success.member!, needs.all));
  return { replacement: replacementOf(site, success, needs.all), problems: NONE, by };
}

/** `date ?? "never"` is sound TypeScript, in code that may never have heard of this package. */
function mayStay({ place, spelling }: Site, expected: Expected): boolean {
  if (!place.suggested || spelling === "lit") return false;
  // Type arguments count: the elements of a `Set<Port>` are the user's to check.
  return summaryOf(expected).definitions.every(({ file }) => file === PLATFORM);
}

/** Empty for what is too large to be worth remembering. */
function keyOfValue({ kind, value, raw, form, children }: Value): string {
  if (children || kind === "bytes") return "";
  return kind === "integer" && !form ? raw : `${kind} ${value} ${raw}`;
}

function makerOf(expected: Expected, index: number, all: readonly Prepared[]): Evaluated["by"] {
  const member = expected.members[index];
  if (member?.kind !== "defined") return { name: expected.name };
  const { position } = all.find(({ declaration }) => keyOf(declaration) === keyOf(member.definitions[0]))!;
  return { name: member.name, position, member };
}

/** Leaves out how arithmetic was written, which can be a large tree and only tells that the result is a number. */
function forHandlers(value: Value): Value {
  return value.form?.is === "operator" ? { ...value, form: undefined } : value;
}
