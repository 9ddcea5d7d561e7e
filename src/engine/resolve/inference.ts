import { SyntaxKind } from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import type { Site, Step } from "../model.ts";
import type { Call } from "./calls.ts";
import { type Bindings, follow, stepInto, unify } from "./unify.ts";
import { isGeneric, type View } from "./view.ts";

// A literal takes part in the inference and the overload choice that decide its own expected type, so for
// `same(5, port)` the checker says `number`. This file asks what the call would expect without the literal.

/** What inference needs to know of the file's other literals and of the definitions. */
export interface Surroundings {
  readonly view: View;
  /** The calls around a site, innermost first. */
  callsOf(site: Site): readonly Call[];
  /** The sites in one argument of a call. */
  sitesIn(call: Call, index: number): readonly Site[];
  /** `converts` needs a definition that has a handler for the literal. */
  fate(site: Site, types: readonly Type[]): "stays" | "converts" | "refused" | "mismatch";
  /** Whether some definition is a candidate, with or without a handler. */
  wants(site: Site, types: readonly Type[]): boolean;
}

/** The expected types, or "probe" when only a check with the literal taken out can tell. */
export function infer(around: Surroundings, site: Site, contextual: readonly Type[]): readonly Type[] | "probe" {
  const calls = around.callsOf(site);
  const [call] = calls;
  let doubted = false;
  if (call.signatures.length > 1 && site.spelling !== "lit") {
    const offered = call.signatures.some((signature) => around.wants(site, typesIn(around.view, signature, site)));
    if (!call.accepted) {
      const chosen = fromOverloads(around, call, site);
      if (chosen) return chosen;
    } else if (offered && call.declared && isGeneric(call.declared)) {
      // In `sums.reduce((a, b) => a.add(b), 0)` the generic overload takes the 0, and the callback then fails.
      doubted = call.hasErrors;
    } else if (!isGeneric(call.declared!)) return contextual;
  }
  if (around.wants(site, contextual)) return contextual;
  const bound = fromTypeArguments(around, site);
  if (bound && around.wants(site, bound)) return bound;
  const closed = calls.findIndex((outer) => !outer.open);
  const open = closed < 0 ? calls : calls.slice(0, closed);
  return doubted || open.some((outer) => !outer.accepted || !outer.context.fits) ? "probe" : contextual;
}

function typesIn(view: View, signature: Signature, site: Site): readonly Type[] {
  const { index, steps } = site.place.calls[0];
  return steps && index >= 0 ? follow(view, [view.parameter(signature, index)], steps) : [];
}

/** No overload takes the call as written: what those expect that would take it once its literals are converted. */
function fromOverloads(around: Surroundings, call: Call, site: Site): readonly Type[] | undefined {
  const { view } = around;
  if (!site.place.calls[0].steps || site.place.calls[0].index < 0) return undefined;
  const fitting = call.signatures.filter((signature) => call.takesArgumentCount(signature));
  const viable = (signature: Signature, refusals: boolean): boolean =>
    (call.args ?? [undefined]).every((argument, index) => {
      const inner = around
        .sitesIn(call, index)
        .filter((other) => other.place.calls[0].steps && other.spelling !== "lit");
      const fates = inner.map((other) => around.fate(other, typesIn(view, signature, other)));
      if (fates.some((fate) => fate === "mismatch" || (fate === "refused" && !refusals))) return false;
      if (!argument || inner.length > 0 || isFunction(argument.kind) || around.sitesIn(call, index).length > 0)
        return true;
      return view.assignable(call.argumentTypes[index], view.parameter(signature, index));
    });
  const plain = fitting.filter((signature) => !isGeneric(signature));
  let chosen = plain.filter((signature) => viable(signature, false));
  if (chosen.length === 0 && plain.length < fitting.length) return undefined;
  // With none left, the literal is still checked, so that its own error shows beside TypeScript's.
  if (chosen.length === 0) chosen = plain.filter((signature) => viable(signature, true));
  return chosen.length === 0 ? undefined : chosen.flatMap((signature) => typesIn(view, signature, site));
}

function isFunction(kind: SyntaxKind): boolean {
  return kind === SyntaxKind.ArrowFunction || kind === SyntaxKind.FunctionExpression;
}

/** Where the literal's place is a type parameter: what the other arguments and the result's place make of it. */
function fromTypeArguments(around: Surroundings, site: Site): readonly Type[] | undefined {
  const { view } = around;
  const calls = around.callsOf(site);
  const solve = (level: number, below: readonly Step[]): readonly Type[] | undefined => {
    const call = calls[level];
    const { index, steps } = site.place.calls[level];
    const signature = call.declared;
    if (!signature || !isGeneric(signature) || !steps || index < 0) return undefined;
    let pattern = view.parameter(signature, index);
    let rest = [...steps, ...below];
    while (rest.length > 0 && !view.present(pattern).some((member) => member.isTypeParameter())) {
      const [next, other] = stepInto(view, pattern, rest[0]);
      if (!next || other) return undefined;
      [pattern, rest] = [next, rest.slice(1)];
    }
    const members = view.present(pattern);
    const parameter = members.find((member) => member.isTypeParameter());
    if (!parameter) return undefined;

    const bindings: Bindings = new Map();
    for (const [position, argument] of (call.args ?? []).entries()) {
      const isLiteral = around.sitesIn(call, position).length > 0;
      if (!isLiteral && !isFunction(argument.kind))
        unify(view, view.parameter(signature, position), call.argumentTypes[position], bindings, 2);
    }
    const result = signature.getReturnType();
    if (call.context.expected && (!call.context.fits || site.spelling === "lit"))
      unify(view, result, call.context.expected, bindings, 2);
    const bound = (bindings.get(parameter.id) ?? []).filter(
      ({ flags }) => !(flags & (TypeFlags.Never | TypeFlags.Unknown)),
    );
    const found = follow(
      view,
      [...bound, ...(bound.length > 0 ? members.filter((member) => member !== parameter) : [])],
      rest,
    );
    if (around.wants(site, found)) return found;
    // `same(identity(5), port)`: the result is the argument, so the call around it may know.
    const passes = result === parameter || (result.isMappedType() && result.getAliasTypeArguments()[0] === parameter);
    return passes && calls[level + 1]?.open ? solve(level + 1, rest) : undefined;
  };
  return solve(0, []);
}
