import type { Node } from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import type { TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Argument, Site, Slot, Wrapper } from "../../model/site.ts";
import { contains, heldBy, keyOfSpan, outermost, type Span } from "../../model/span.ts";
import { maskOf, neverMaskOf } from "../../model/type-override.ts";
import { isGeneric } from "../../services/checker/type-queries.ts";
import { confirm, mustCure } from "./confirm.ts";
import { withoutDefaulted } from "./defaulted-arguments.ts";
import { judge } from "./judge.ts";
import { holdsAnyDefinition } from "./may-hold-definition.ts";
import { takesAsList } from "./overloads.ts";
import { spell, withSpellings } from "./spell-types.ts";
import { inferredPart, lastParameter } from "./type-arguments.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// In `orElse(price, () => ok(1.25))` the literal's type rests on two inferences, and it takes part in both. So the
// calls are taken one by one, from the outside in. Each argument is masked, to learn what is expected of it, and then
// pinned to that type, which TypeScript hands on to what is in it.

const UNTOLD = TypeFlags.Never | TypeFlags.Unknown | TypeFlags.Any;

/** An expression around a site whose expected type is to be learnt. */
interface Stage extends Slot {
  /** The argument that it is, or is part of. */
  readonly argument?: Argument;
  /** No overload takes that argument's call. */
  readonly overloaded?: boolean;
  /** It is the right side of a fallback with this left side, and a call infers from that fallback. */
  readonly left?: Span;
  /** It is a function expression. */
  readonly isFunction?: boolean;
  /** The call returns it, and has other overloads too. */
  readonly returned?: boolean;
}

/** A site, and the stages that are still to be taken, outermost first. */
interface Descent {
  readonly site: Site;
  readonly stages: readonly Stage[];
}

/** Whether a function or another call stands between a site and a call around it. */
export const isNested = ({ place: { calls } }: Site): boolean =>
  calls.length > 1 || (calls.length > 0 && !calls[0].steps);

/** Whether a site stands behind a call, a function or a spread in a fallback for a type that holds a defined one. */
export function isOfferedDeep(view: View, { place }: Site): boolean {
  const isDeep = place.calls.length + place.lenses.length > 0;
  const offered = [
    ...view.typesAt(place.fallbacks.flatMap(({ left, steps }) => (steps ? [] : left))),
    ...view.expectedAt(place.default && isDeep ? [place.default] : []),
  ];
  return offered.some((type) => !!type && holdsAnyDefinition(view, type, place.depth));
}

/** The verdicts for those sites that have a type once the arguments around them are pinned. */
export function inferPinned(view: View, sites: readonly Site[]): Verdicts {
  const lenses = sites.flatMap(({ place }) => place.lenses);
  const isHidden = heldBy(outermost(lenses.filter(({ hides }) => hides)));
  const shown = sites.filter(({ start }) => !isHidden({ start, end: start + 1 }));
  view.calls(shown.flatMap(({ place }) => place.calls.map(({ call }) => call)));
  const descents = shown.map((site) => ({ site, stages: stagesOf(view, site) }));
  const isOffered = ({ place }: Site): boolean => (place.fallbacks.length > 0 || !!place.default) && !place.plainUse;
  const confirmed = confirm(view, descend(view, lenses, descents), {
    mustCure: ({ site }) => (isOffered(site) ? !!site.ifRejected : mustCure(site)),
    isOffer: ({ site }) => isOffered(site),
  });
  return withoutDefaulted(view, confirmed);
}

/** What each open call around a site infers from, the right side of each fallback, and last the site itself. */
function stagesOf(view: View, site: Site): Stage[] {
  const inCalls = site.place.calls.flatMap((argument): Stage | [] => {
    const [call] = view.calls([argument.call]);
    const [whole] = argument.parts;
    if (whole && call.signatures.length > 1 && !call.declared) return { ...whole, argument, overloaded: true };
    const { slot = whole, returned } = inferredPart(view, argument) ?? {};
    if (!call.open || !slot) return [];
    return { ...slot, argument, returned: returned && call.signatures.length > 1 };
  });
  const inFallbacks = site.place.fallbacks.map(({ left, right, calls }) => ({
    ...right,
    left: inferredPart(view, site.place.calls[calls]) && left,
  }));
  const { functions, default: initial = [] } = site.place;
  // TypeScript expects no result of a function where a union has two with different parameters.
  const inUnions = functions.filter((each) => resultsOf(view, view.expectedAt([each])).length > 1);
  return [inCalls, inFallbacks, initial, inUnions, site]
    .flat()
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter((stage, index, sorted) => index === 0 || !contains(stage, sorted[index - 1]))
    .map((stage) => ({ ...stage, isFunction: functions.some((each) => keyOfSpan(each) === keyOfSpan(stage)) }));
}

function descend(view: View, pins: readonly Wrapper[], descents: readonly Descent[]): TypedSite[] {
  if (descents.length === 0) return [];
  // What stands inside a mask has no expected type, so it waits for a later turn.
  const masks = oneTurnOf(outermost(descents.map(({ stages }) => stages[0])));
  const isMasked = new Set(masks.map(keyOfSpan));
  const found: TypedSite[] = [];
  const next: Descent[] = [];
  const more = new Map<string, Wrapper>();
  // TypeScript infers a mask's type once, for the first overload that it tries.
  const isAmongOverloads = ({ argument, isFunction }: Stage): boolean =>
    !!isFunction && !!argument && view.calls([argument.call])[0].signatures.length > 1;
  const overrides = masks.map((stage) => (isAmongOverloads(stage) ? neverMaskOf(stage) : maskOf(stage)));
  view.with([...pins, ...overrides], (masked) => {
    masked.expectedAt(masks);
    for (const { site, stages } of descents) {
      const [stage, ...rest] = stages;
      if (!isMasked.has(keyOfSpan(stage))) {
        next.push({ site, stages });
        continue;
      }
      const types = expectedOf(masked, stage, masks);
      if (rest.length === 0) {
        const verdict = judge(masked, site, types);
        if (verdict.is === "typed" && !(stage.overloaded && takesAsList(masked, site, types)))
          found.push(withSpellings(masked, verdict));
        continue;
      }
      // Where nothing else gives the argument a type, a call further in may still do so.
      if (types.length > 0) memo(more, keyOfSpan(stage), () => pinOf(masked, stage, types));
      next.push({ site, stages: rest });
    }
  });
  // The parts of a literal that is converted whole are its type's business.
  const isInFound = heldBy(outermost(found.map(({ site }) => site)));
  const waiting = next.filter(({ site }) => !isInFound(site));
  return [...found, ...descend(view, [...pins, ...more.values()], waiting)];
}

/** A mask over a variable could hide what the call's other arguments need, so it waits for those and goes alone. */
function oneTurnOf(stages: readonly Stage[]): Stage[] {
  const hidesVariable = (stage: Stage): boolean =>
    !!stage.argument?.call.variables.some((each) => contains(stage, each));
  const busy = new Set(stages.filter((stage) => !hidesVariable(stage)).map(({ argument }) => argument?.call));
  return stages.filter((stage) => {
    if (!hidesVariable(stage)) return true;
    return !busy.has(stage.argument!.call) && !!busy.add(stage.argument!.call);
  });
}

/** What is expected of a stage in a view where it is masked. Empty if nothing is. */
function expectedOf(view: View, stage: Stage, masks: readonly Span[]): Type[] {
  const { argument, overloaded, left, returned } = stage;
  // A mask fits the first overload, which need not be the one that the argument is for.
  const answers = [
    overloaded ? parametersFor(view, argument!, masks) : [],
    returned ? view.expectedAt([argument!.call]) : [],
    view.expectedAt([stage]),
    argument ? constraintOf(view, argument) : [],
    left ? view.queries.present(view.typesAt([left])[0]) : [],
  ].map((types) => types.flatMap((type) => (type && !(type.flags & UNTOLD) ? type : [])));
  return answers.find((types) => types.length > 0) ?? [];
}

/** A mask is a `never`, which meets any constraint. */
function constraintOf(view: View, argument: Argument): Type[] {
  const generic = inferredPart(view, argument)?.generic;
  const constraint = generic && view.queries.checker.getBaseConstraintOfType(generic);
  return constraint && holdsAnyDefinition(view, constraint, argument.depth + 1) ? [constraint] : [];
}

/** An argument's type in each overload that is not generic, and that takes the arguments which are not masked. */
function parametersFor(view: View, argument: Argument, masks: readonly Span[]): Type[] {
  const { queries } = view;
  const [call] = view.calls([argument.call]);
  const plain = call.signatures.filter((signature) => !isGeneric(signature));
  // After a spread that is only a guess, which has to cure the call.
  if (argument.index < 0)
    return plain.flatMap((signature) => {
      const last = lastParameter(view, signature);
      return last === undefined ? [] : queries.parameter(signature, last);
    });
  const masked = view.nodes(masks.filter((mask) => contains(argument.call, mask)));
  const isMasked = (node: Node): boolean => masked.some(({ pos, end }) => node.pos <= pos && end <= node.end);
  const takesOthers = (signature: Signature): boolean =>
    !!call.args?.every(
      (node, index) =>
        isMasked(node) || queries.assignable(call.argumentTypes[index], queries.parameter(signature, index)),
    );
  return plain
    .filter((signature) => call.takesArgumentCount(signature) && takesOthers(signature))
    .map((signature) => queries.parameter(signature, argument.index));
}

function pinOf(view: View, stage: Stage, types: readonly Type[]): Wrapper {
  const union = (members: readonly Type[]): string =>
    members.map((each) => `(${spell(view, each, stage)})`).join(" | ");
  const results = resultsOf(view, types);
  const type = stage.isFunction && results.length > 1 ? `((...all: any[]) => ${union(results)})` : union(types);
  return { start: stage.start, end: stage.end, before: `(null! as (pinned: ${type}) => ${type})(`, after: ")" };
}

/** What the functions among some types return. */
const resultsOf = ({ queries }: View, types: readonly (Type | undefined)[]): Type[] =>
  types
    .flatMap((type) => (type ? queries.members(type) : []))
    .flatMap((member) => queries.signatures(member, false).map((signature) => signature.getReturnType()));
