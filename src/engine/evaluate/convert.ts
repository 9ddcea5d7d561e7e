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
  const needs = new Map<Expected, Needs>();
  const variables = sites.map(({ site }) => firstExpression(site.value));
  const results: (Evaluated | undefined)[] = [];
  if (variables.some(Boolean)) {
    for (const [index, variable] of variables.entries())
      results.push(variable && (await notConstant(evaluator, sites[index], variable, text)));
  }
  for (const expected of new Set(sites.filter((_, index) => !variables[index]).map((typed) => typed.expected)))
    needs.set(expected, await evaluator.needsOf(expected));
  const outcomes: Outcome[] = [];
  await new Promise<void>((finished) => {
    let left = 1;
    const countDown = (): void => void (--left === 0 && finished());
    sites.forEach((typed, index) => {
      if (results[index]) return;
      const own = needs.get(typed.expected)!;
      if (own.broken) return void (results[index] = { problems: [own.broken.problemAt(typed.site)] });
      left++;
      ask(evaluator, typed, own, (outcome) => {
        outcomes[index] = outcome;
        countDown();
      });
    });
    countDown();
  });
  return sites.map(
    (typed, index) => results[index] ?? converted(evaluator, typed, needs.get(typed.expected)!, outcomes[index], text),
  );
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

function ask(
  evaluator: Evaluator,
  { site: { value }, expected }: TypedSite,
  { ids, units, outcomes }: Needs,
  done: (outcome: Outcome) => void,
): void {
  const key = keyOfValue(value);
  const known = key === undefined ? undefined : outcomes.get(key);
  if (known) return done(known);
  evaluator.runner.submit({ op: "convert", value: forHandlers(value), expected, units: ids }, units, (outcome) => {
    // A failure holds its literal's position, so only a success can serve another.
    if (key !== undefined && !("failures" in outcome)) {
      if (outcomes.size > MAX_REMEMBERED) outcomes.clear();
      outcomes.set(key, outcome);
    }
    done(outcome);
  });
}

function converted(
  evaluator: Evaluator,
  { site, expected, optional }: TypedSite,
  needs: Needs,
  outcome: Outcome,
  text: string,
): Evaluated {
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

/** Undefined for what is too large to be worth remembering. */
function keyOfValue({ kind, value, raw, form, children }: Value): string | undefined {
  if (children || kind === "bytes") return undefined;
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
