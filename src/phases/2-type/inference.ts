import { SyntaxKind } from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import type { Site } from "../../model/site.ts";
import type { Step } from "../../model/value.ts";
import { isGeneric, type TypeQueries } from "../../services/checker/type-queries.ts";
import { type Bindings, followSteps, stepInto, unify } from "../../services/checker/type-structure.ts";
import type { Call } from "./call.ts";

// A literal takes part in the inference and the overload choice that decide its own expected type, so for
// `same(5, port)` the checker says `number`. This file asks what the call would expect without the literal.

/** What inference needs to know of the file's other literals and of the definitions. */
export interface InferenceContext {
  readonly queries: TypeQueries;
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
export function inferTypes(
  context: InferenceContext,
  site: Site,
  contextual: readonly Type[],
): readonly Type[] | "probe" {
  const calls = context.callsOf(site);
  const [call] = calls;
  let doubted = false;
  if (call.signatures.length > 1 && site.spelling !== "lit") {
    const offered = call.signatures.some((signature) => context.wants(site, typesIn(context.queries, signature, site)));
    if (!call.accepted) {
      const chosen = fromOverloads(context, call, site);
      if (chosen) return chosen;
    } else if (offered && call.declared && isGeneric(call.declared)) {
      // In `sums.reduce((a, b) => a.add(b), 0)` the generic overload takes the 0, and the callback then fails.
      doubted = call.hasErrors;
    } else if (!isGeneric(call.declared!)) return contextual;
  }
  if (context.wants(site, contextual)) return contextual;
  const bound = fromTypeArguments(context, site);
  if (bound && context.wants(site, bound)) return bound;
  const closed = calls.findIndex((outer) => !outer.open);
  const open = closed < 0 ? calls : calls.slice(0, closed);
  return doubted || open.some((outer) => !outer.accepted || !outer.context.fits) ? "probe" : contextual;
}

function typesIn(queries: TypeQueries, signature: Signature, site: Site): readonly Type[] {
  const { index, steps } = site.place.calls[0];
  return steps && index >= 0 ? followSteps(queries, [queries.parameter(signature, index)], steps) : [];
}

/** No overload takes the call as written: what those expect that would take it once its literals are converted. */
function fromOverloads(context: InferenceContext, call: Call, site: Site): readonly Type[] | undefined {
  const { queries } = context;
  if (!site.place.calls[0].steps || site.place.calls[0].index < 0) return undefined;
  const fitting = call.signatures.filter((signature) => call.takesArgumentCount(signature));
  const viable = (signature: Signature, refusals: boolean): boolean =>
    (call.args ?? [undefined]).every((argument, index) => {
      const inner = context
        .sitesIn(call, index)
        .filter((other) => other.place.calls[0].steps && other.spelling !== "lit");
      const fates = inner.map((other) => context.fate(other, typesIn(queries, signature, other)));
      if (fates.some((fate) => fate === "mismatch" || (fate === "refused" && !refusals))) return false;
      if (!argument || inner.length > 0 || isFunction(argument.kind) || context.sitesIn(call, index).length > 0)
        return true;
      return queries.assignable(call.argumentTypes[index], queries.parameter(signature, index));
    });
  const plain = fitting.filter((signature) => !isGeneric(signature));
  let chosen = plain.filter((signature) => viable(signature, false));
  if (chosen.length === 0 && plain.length < fitting.length) return undefined;
  // With none left, the literal is still checked, so that its own error shows beside TypeScript's.
  if (chosen.length === 0) chosen = plain.filter((signature) => viable(signature, true));
  return chosen.length === 0 ? undefined : chosen.flatMap((signature) => typesIn(queries, signature, site));
}

function isFunction(kind: SyntaxKind): boolean {
  return kind === SyntaxKind.ArrowFunction || kind === SyntaxKind.FunctionExpression;
}

/** Where the literal's place is a type parameter: what the other arguments and the result's place make of it. */
function fromTypeArguments(context: InferenceContext, site: Site): readonly Type[] | undefined {
  const { queries } = context;
  const calls = context.callsOf(site);
  const solve = (level: number, below: readonly Step[]): readonly Type[] | undefined => {
    const call = calls[level];
    const { index, steps } = site.place.calls[level];
    const signature = call.declared;
    if (!signature || !isGeneric(signature) || !steps || index < 0) return undefined;
    let pattern = queries.parameter(signature, index);
    let rest = [...steps, ...below];
    while (rest.length > 0 && !queries.present(pattern).some((member) => member.isTypeParameter())) {
      const [next, other] = stepInto(queries, pattern, rest[0]);
      if (!next || other) return undefined;
      [pattern, rest] = [next, rest.slice(1)];
    }
    const members = queries.present(pattern);
    const parameter = members.find((member) => member.isTypeParameter());
    if (!parameter) return undefined;

    const bindings: Bindings = new Map();
    for (const [position, argument] of (call.args ?? []).entries()) {
      const isLiteral = context.sitesIn(call, position).length > 0;
      if (!isLiteral && !isFunction(argument.kind))
        unify(queries, queries.parameter(signature, position), call.argumentTypes[position], bindings, 2);
    }
    const result = signature.getReturnType();
    if (call.context.expected && (!call.context.fits || site.spelling === "lit"))
      unify(queries, result, call.context.expected, bindings, 2);
    const bound = (bindings.get(parameter.id) ?? []).filter(
      ({ flags }) => !(flags & (TypeFlags.Never | TypeFlags.Unknown)),
    );
    const found = followSteps(
      queries,
      [...bound, ...(bound.length > 0 ? members.filter((member) => member !== parameter) : [])],
      rest,
    );
    if (context.wants(site, found)) return found;
    // `same(identity(5), port)`: the result is the argument, so the call around it may know.
    const passes = result === parameter || (result.isMappedType() && result.getAliasTypeArguments()[0] === parameter);
    return passes && calls[level + 1]?.open ? solve(level + 1, rest) : undefined;
  };
  return solve(0, []);
}
