import { ElementFlags, type Signature, type Type, TypeFlags } from "typescript/sync";
import type { Argument, Site, Slot } from "../../model/site.ts";
import type { Step } from "../../model/value.ts";
import { isGeneric } from "../../services/checker/type-queries.ts";
import { followSteps, stepInto } from "../../services/checker/type-structure.ts";
import { confirm, mustCure } from "./confirm.ts";
import { contestedAs } from "./contested.ts";
import { judge } from "./judge.ts";
import { withSpellings } from "./spell-types.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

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
  const signature = call?.openSignature;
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
    const isOpen = (part: Type): boolean => !!(part.flags & TypeFlags.Instantiable);
    const open = members.find((member) => queries.parts(member).some(isOpen) || member.isMappedType());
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
  if (typeof step === "number")
    return type.isTupleType() && !type.getTarget().elementFlags.some((flags) => flags & ElementFlags.Variable);
  return stepInto(queries, type, step).length === 0 || !!queries.property(type, step);
}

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
