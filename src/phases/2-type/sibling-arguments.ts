import { type Type, TypeFlags } from "typescript/sync";
import type { TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Argument, CallSpan, Site, Slot, Variable, Wrapper } from "../../model/site.ts";
import { contains, keyOfSpan, outermost, type Span } from "../../model/span.ts";
import { neverMaskOf } from "../../model/type-override.ts";
import { firstExpression, isComposite, type Step } from "../../model/value.ts";
import { isGeneric } from "../../services/checker/type-queries.ts";
import { followSteps } from "../../services/checker/type-structure.ts";
import { confirm } from "./confirm.ts";
import { judge } from "./judge.ts";
import { mayHoldDefinition } from "./may-hold-definition.ts";
import { withSpellings } from "./spell-types.ts";
import { inferredPart } from "./type-arguments.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// TypeScript accepts `same(port, 70000)`, as the literal widens `T` to `number`. So the checker is asked what it
// infers from the other arguments alone.

/** What to mask so that a site's call infers from its other arguments, and the way from there to the site. */
export interface Probe {
  readonly site: Site;
  readonly slot: Slot;
  /** Undefined through a function or a call, where the arguments have to be pinned. */
  readonly steps: readonly Step[] | undefined;
  /** Probes of one turn are masked together. One that hides a variable could hide what another needs. */
  readonly turn: number;
  /** The call that infers from the slot, and the generic type that the slot has there. */
  readonly call: CallSpan;
  readonly generic: Type | undefined;
}

/** A probe for each of some sites whose call has another argument of a type with a definition. */
export function probesFor(view: View, sites: readonly Site[]): Probe[] {
  // A function's result tells nothing to a literal in that function.
  const beside = (site: Site, { call }: Argument): Variable[] =>
    call.variables.filter(({ resultOf }) => !resultOf || !contains(resultOf, site));
  const asked = sites.filter(({ ifRejected, value }) => !ifRejected && !firstExpression(value));
  const pairs = asked.flatMap((site) =>
    site.place.calls.map((each) => ({ call: each.call, variables: beside(site, each) })),
  );
  const calls = [...new Set(pairs.flatMap(({ call, variables }) => (variables.length > 0 ? call : [])))];
  const open = view.calls(calls).map((call) => call.open && call.signatures.some(isGeneric));
  const generic = new Set(calls.filter((_, index) => open[index]));
  const types = view.typesAt([
    ...new Set(pairs.flatMap(({ call, variables }) => (generic.has(call) ? variables : []))),
  ]);
  view.queries.learnTypeArguments(types, 3);
  // A variable tells a literal's type from as deep in its own type as the literal stands in its argument.
  const telling = (site: Site, argument: Argument): readonly Span[] => {
    const holds = (variable: Variable): boolean =>
      mayHoldDefinition(view, view.typesAt([variable])[0], argument.depth + (variable.spread ? 1 : 0));
    return generic.has(argument.call) ? beside(site, argument).filter(holds) : [];
  };
  return asked.flatMap((site) => {
    const probes: Probe[] = [];
    let steps: readonly Step[] | undefined = [];
    for (const argument of site.place.calls.some((each) => telling(site, each).length > 0) ? site.place.calls : []) {
      const part = inferredPart(view, argument);
      if (!part) break;
      const { slot } = part;
      steps = steps && part.steps && [...part.steps, ...steps];
      const variables = telling(site, argument);
      const hidden = variables.filter((variable) => slot && contains(slot, variable)).length;
      if (slot && hidden < variables.length) {
        probes.push({
          site,
          slot,
          steps,
          turn: hidden > 0 ? argument.index : -1,
          call: argument.call,
          generic: part.generic,
        });
        // A call further out can be asked only by pinning.
        if (!steps) break;
        steps = undefined;
      }
      if (!part.returned) steps = undefined;
    }
    return probes;
  });
}

/** The verdicts for those sites that get a type from the other arguments of their call. */
export function inferFromSiblings(view: View, probes: readonly Probe[]): Verdicts {
  const turns = [...new Set(probes.map(({ turn }) => turn))].map((turn) => probes.filter((each) => each.turn === turn));
  const candidates = turns.flatMap(layersOf).flatMap((some) => {
    const { found, untold } = askTogether(view, some);
    return [...found, ...byGeneric(untold, some).flatMap((alike) => askTogether(view, alike).found)];
  });
  return confirm(view, candidates, { mustCure: ({ site }) => isComposite(site.value) });
}

function askTogether(view: View, probes: readonly Probe[]): { found: TypedSite[]; untold: Probe[] } {
  const slots = probes.map(({ slot }) => slot);
  // A mask that is left to inference keeps TypeScript from inferring anything from the object around it.
  const masks = slots.map(neverMaskOf);
  return view.with([...probes.flatMap(lensesAround), ...masks], (masked) => {
    const types = masked.expectedAt(slots);
    const found = probes.flatMap(({ site, steps }, index) => {
      const verdict = judge(masked, site, followSteps(masked.queries, types[index] ? [types[index]] : [], steps!));
      return verdict.is === "typed" ? withSpellings(masked, verdict) : [];
    });
    return { found, untold: probes.filter((_, index) => !types[index] || types[index].flags & TypeFlags.Unknown) };
  });
}

/**
 * A `never` for one type parameter can fail the whole call, and then nothing is inferred. So where all that is known of
 * a call is `unknown`, the probes of each of its type parameters go alone.
 */
function byGeneric(untold: readonly Probe[], all: readonly Probe[]): Probe[][] {
  const isUntold = new Set(untold);
  const told = new Set(all.filter((probe) => !isUntold.has(probe)).map(({ call }) => call));
  const groups = new Map<CallSpan, Map<Type | undefined, Probe[]>>();
  for (const probe of untold.filter(({ call }) => !told.has(call)))
    memo(
      memo(groups, probe.call, () => new Map()),
      probe.generic,
      () => [],
    ).push(probe);
  const turns: Probe[][] = [];
  for (const ofCall of groups.values())
    for (const [turn, alike] of (ofCall.size > 1 ? [...ofCall.values()] : []).entries())
      (turns[turn] ??= []).push(...alike);
  return turns;
}

/** Nothing is expected inside a mask, so a probe waits for those around it. */
function layersOf(probes: readonly Probe[]): Probe[][] {
  const outer = new Set(outermost(probes.map(({ slot }) => slot)).map(keyOfSpan));
  const isOuter = ({ slot }: Probe): boolean => outer.has(keyOfSpan(slot));
  return probes.length === 0 ? [] : [probes.filter(isOuter), ...layersOf(probes.filter((probe) => !isOuter(probe)))];
}

/** The lenses without which TypeScript expects nothing of a probe's slot. */
const lensesAround = ({ site, slot }: Probe): Wrapper[] => site.place.lenses.filter((lens) => !contains(slot, lens));
