import { ElementFlags, type Signature, type Type, TypeFlags } from "typescript/sync";
import { memo } from "../../model/memo.ts";
import type { Argument, Site, Slot, Variable, Wrapper } from "../../model/site.ts";
import { contains, outermost, type Span } from "../../model/span.ts";
import { maskOf } from "../../model/type-override.ts";
import { firstExpression, isComposite, type Step } from "../../model/value.ts";
import { isGeneric } from "../../services/checker/type-queries.ts";
import { followSteps, stepInto } from "../../services/checker/type-structure.ts";
import { confirm, mustCure } from "./confirm.ts";
import { contestedAs } from "./contested.ts";
import { judge } from "./judge.ts";
import { mayHoldDefinition } from "./may-hold-definition.ts";
import { withSpellings } from "./spell-types.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// TypeScript accepts `same(port, 70000)`, as the literal widens `T` to `number`. So the checker is asked what it
// infers from the other arguments alone.

/** An expression from which a type argument is inferred as a whole, and the way from it down to a site. */
export interface InferredPart {
  readonly slot: Slot | undefined;
  readonly steps: readonly Step[] | undefined;
  /** The call returns just what it infers there. */
  readonly returned: boolean;
  /** The generic type that the slot has in the signature, if it has one. */
  readonly generic?: Type;
}

/** The part of an argument that a type argument is inferred from. Undefined where the parameter's type is fixed. */
export function inferredPart(view: View, argument: Argument | undefined): InferredPart | undefined {
  const [call] = view.calls(argument ? [argument.call] : []);
  const signature = call?.open && (call.signatures.length === 1 ? call.signatures[0] : call.declared);
  if (!argument || !signature || !isGeneric(signature)) return undefined;
  if (argument.index >= 0) return partOf(view, signature, argument, argument.index);
  // A spread hides the index. The last parameter is only a guess at what to mask, as the checker says what is expected there.
  const last = lastParameter(view, signature);
  const guess = last !== undefined && partOf(view, signature, argument, last);
  return { slot: undefined, steps: undefined, ...guess, returned: false, generic: undefined };
}

/** The index of a signature's last parameter. A generic rest has none, as each of its places has a type of its own. */
export function lastParameter({ queries }: View, signature: Signature): number | undefined {
  const last = signature.parameters.length - 1;
  const isFixed = (): boolean => {
    const rest = queries.checker.getTypeOfSymbol(signature.getParameters()[last]);
    if (!rest.isTupleType()) return !!queries.element(rest);
    return !rest.getTarget().elementFlags.some((flags) => flags & ElementFlags.Variadic);
  };
  return last >= 0 && (!signature.hasRestParameter || queries.once(`rest ${signature.id}`, isFixed)) ? last : undefined;
}

function partOf(view: View, signature: Signature, argument: Argument, index: number): InferredPart | undefined {
  const { queries } = view;
  const { firstSteps: steps, parts } = argument;
  let pattern = queries.parameter(signature, index);
  let list: number | undefined;
  for (let depth = 0; ; depth++) {
    const members = queries.present(pattern);
    const open = members.find((member) => member.flags & TypeFlags.Instantiable || member.isMappedType());
    const next = open || depth === steps.length ? [] : stepInto(queries, pattern, steps[depth]);
    // All elements of an array make one candidate, as do all properties under an index signature.
    if (depth < steps.length && !members.every((member) => hasOwnPart(view, member, steps[depth]))) list ??= depth;
    if (next.length === 1) {
      pattern = next[0];
      continue;
    }
    // A rest parameter of a generic type looks like `any`.
    const unknown =
      next.length > 1 ||
      depth < steps.length ||
      members.some((member) => member.flags & (TypeFlags.Object | TypeFlags.Any));
    if (!open && !unknown && argument.steps) return undefined;
    const result = signature.getReturnType();
    const returned =
      !!open && (result === open || (result.isMappedType() && result.getAliasTypeArguments()[0] === open));
    const from = list ?? depth;
    const generic = from === depth ? open : undefined;
    return { slot: parts[from], steps: argument.steps?.slice(from), returned: returned && !!generic, generic };
  }
}

/** Whether a step leads to a part that has a type to itself. A type with no such part at all has no say. */
function hasOwnPart({ queries }: View, type: Type, step: Step): boolean {
  if (typeof step === "number") return type.isTupleType();
  return stepInto(queries, type, step).length === 0 || !!queries.property(type, step);
}

/** What to mask so that a site's call infers from its other arguments, and the way from there to the site. */
export interface Probe {
  readonly site: Site;
  readonly slot: Slot;
  /** Undefined through a function or a call, where the arguments have to be pinned. */
  readonly steps: readonly Step[] | undefined;
  /** Probes of one turn are masked together. One that hides a variable could hide what another needs. */
  readonly turn: number;
}

/** A probe for each of some sites whose call has another argument of a type with a definition. */
export function probesFor(view: View, sites: readonly Site[]): Probe[] {
  const mayTell = ({ call }: Argument): boolean => call.variables.length > 0;
  const asked = sites.filter(
    ({ place, ifRejected, value }) => !ifRejected && place.calls.some(mayTell) && !firstExpression(value),
  );
  const calls = [...new Set(asked.flatMap(({ place }) => place.calls.filter(mayTell).map(({ call }) => call)))];
  const open = view.calls(calls).map((call) => call.open && call.signatures.some(isGeneric));
  const generic = calls.filter((_, index) => open[index]);
  view.typesAt(generic.flatMap(({ variables }) => variables));
  const known = new Map(generic.map((call) => [call, new Map<number, Span[]>()]));
  // A variable tells a literal's type from as deep in its own type as the literal stands in its argument.
  const telling = ({ call, depth }: Argument): readonly Span[] => {
    const holds = (variable: Variable): boolean =>
      mayHoldDefinition(view, view.typesAt([variable])[0], depth + (variable.spread ? 1 : 0));
    return known.has(call) ? memo(known.get(call)!, depth, () => call.variables.filter(holds)) : [];
  };
  return asked.flatMap((site) => {
    const probes: Probe[] = [];
    let steps: readonly Step[] | undefined = [];
    for (const argument of site.place.calls.some((each) => telling(each).length > 0) ? site.place.calls : []) {
      const part = inferredPart(view, argument);
      if (!part) break;
      const { slot } = part;
      steps = steps && part.steps && [...part.steps, ...steps];
      const variables = telling(argument);
      const hidden = variables.filter((variable) => slot && contains(slot, variable)).length;
      if (slot && hidden < variables.length) {
        probes.push({ site, slot, steps, turn: hidden > 0 ? argument.index : -1 });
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
    const slots = some.map(({ slot }) => slot);
    // A mask that is left to inference keeps TypeScript from inferring anything from the object around it.
    const masks = slots.map((slot) => ({ ...maskOf(slot), spelled: "never" }));
    return view.with([...some.flatMap(lensesAround), ...masks], (masked) =>
      masked.expectedAt(slots).flatMap((type, index) => {
        const { site, steps } = some[index];
        const verdict = judge(masked, site, followSteps(masked.queries, type ? [type] : [], steps!));
        return verdict.is === "typed" ? withSpellings(masked, verdict) : [];
      }),
    );
  });
  return confirm(view, candidates, { mustCure: ({ site }) => isComposite(site.value) });
}

/** Nothing is expected inside a mask, so a probe waits for those around it. */
function layersOf(probes: readonly Probe[]): Probe[][] {
  const outer = new Set(outermost(probes.map(({ slot }) => slot)).map(({ start, end }) => `${start} ${end}`));
  const isOuter = ({ slot }: Probe): boolean => outer.has(`${slot.start} ${slot.end}`);
  return probes.length === 0 ? [] : [probes.filter(isOuter), ...layersOf(probes.filter((probe) => !isOuter(probe)))];
}

/** The lenses without which TypeScript expects nothing of a probe's slot. */
const lensesAround = ({ site, slot }: Probe): Wrapper[] => site.place.lenses.filter((lens) => !contains(slot, lens));

/** The verdicts for sites whose calls return what they infer, as `Object.freeze` does, from what is expected of the result. */
export function inferFromResults(view: View, sites: readonly Site[]): Verdicts {
  const contested = new Set<Site>();
  const candidates = sites.flatMap((site) => {
    let below: readonly Step[] = [];
    for (const argument of site.place.calls) {
      const part = inferredPart(view, argument);
      if (!part?.returned || !part.steps) break;
      below = [...part.steps, ...below];
      const [expected] = view.expectedAt([argument.call]);
      const types = followSteps(view.queries, expected ? [expected] : [], below);
      const verdict = judge(view, site, types);
      if (verdict.is === "typed") return withSpellings(view, verdict);
      const typed = view.errorsIn(site.place.statement) > 0 && contestedAs(view, site, types);
      if (typed) return contested.add(site) && typed;
    }
    return [];
  });
  return confirm(view, candidates, {
    mustCure: ({ site }) => contested.has(site) || (site.spelling !== "lit" && mustCure(site)),
  });
}
