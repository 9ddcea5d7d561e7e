import { SyntaxKind } from "typescript/ast";
import type { Signature, Type } from "typescript/sync";
import { candidatesFor, takesAsWritten } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { CallSpan, Site } from "../../model/site.ts";
import { firstExpression, isComposite } from "../../model/value.ts";
import { isGeneric } from "../../services/checker/type-queries.ts";
import { followSteps } from "../../services/checker/type-structure.ts";
import type { Call } from "./call.ts";
import { hasHandler, judge } from "./judge.ts";
import { withSpellings } from "./spell-types.ts";
import { finalType, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// The checker cannot choose among overloads for us, as that rests on which kinds of literal each definition takes.

/** The verdicts for sites in calls that no overload takes as written, from those that would take them converted. */
export function chooseOverloads(view: View, sites: readonly Site[]): Verdicts {
  const byCall = new Map<CallSpan, Site[]>();
  for (const site of sites) {
    const [{ call, steps, index }] = site.place.calls;
    if (steps && index >= 0) memo(byCall, call, () => []).push(site);
  }
  const verdicts: Verdicts = new Map();
  for (const [span, inCall] of byCall) {
    const [call] = view.calls([span]);
    const chosen = call.signatures.length > 1 && !call.accepted ? viableOverloads(view, call, inCall) : [];
    for (const site of inCall) {
      const types = chosen.flatMap((signature) => typesIn(view, signature, site));
      if (site.value.kind === "array" && fateOf(view, site, types) === "stays") continue;
      const verdict = judge(view, site, types);
      if (verdict.is === "typed" && !site.ifRejected && !(isComposite(site.value) && firstExpression(site.value)))
        verdicts.set(site, finalType(withSpellings(view, verdict)));
    }
  }
  return verdicts;
}

function viableOverloads(view: View, call: Call, sites: readonly Site[]): Signature[] {
  const { queries } = view;
  const isViable = (signature: Signature, refusals: boolean): boolean =>
    (call.args ?? [undefined]).every((argument, index) => {
      const inner = sites.filter(({ place }) => place.calls[0].index === index);
      const fates = inner.map((site) => fateOf(view, site, typesIn(view, signature, site)));
      // What stands inside a literal that is converted whole is that type's business.
      const whole = inner.filter((_, at) => fates[at] === "converts");
      const counts = (site: Site): boolean =>
        !whole.some((outer) => outer !== site && outer.start <= site.start && site.end <= outer.end);
      if (
        inner.some((site, at) => (fates[at] === "mismatch" || (fates[at] === "refused" && !refusals)) && counts(site))
      )
        return false;
      if (!argument || inner.length > 0 || isFunction(argument.kind)) return true;
      return queries.assignable(call.argumentTypes[index], queries.parameter(signature, index));
    });
  const fitting = call.signatures.filter((signature) => call.takesArgumentCount(signature));
  const plain = fitting.filter((signature) => !isGeneric(signature));
  const chosen = plain.filter((signature) => isViable(signature, false));
  if (chosen.length > 0 || plain.length < fitting.length) return chosen;
  // With none left, the literal is still checked, so that its own error shows beside TypeScript's.
  return plain.filter((signature) => isViable(signature, true));
}

function fateOf(view: View, site: Site, types: readonly Type[]): "stays" | "converts" | "refused" | "mismatch" {
  const { value } = site;
  const expected = view.describer.describe(types, value, true);
  if (expected.members.some((member) => takesAsWritten(member, value))) return "stays";
  if (takesAsList(view, site, types)) return "stays";
  if (candidatesFor(value, expected).length === 0) return "mismatch";
  return hasHandler(view, site, expected) ? "converts" : "refused";
}

/** An interface such as `ConcatArray<T>` may take an array. Its elements decide. */
export function takesAsList({ queries, describer }: View, { value }: Site, types: readonly Type[]): boolean {
  if (value.kind !== "array") return false;
  const lists = types.flatMap((type) => queries.present(type)).filter((type) => !describer.isDefined(type));
  return followSteps(queries, lists, [0]).length > 0;
}

function typesIn({ queries }: View, signature: Signature, { place }: Site): readonly Type[] {
  const [{ index, steps }] = place.calls;
  return followSteps(queries, [queries.parameter(signature, index)], steps!);
}

const isFunction = (kind: SyntaxKind): boolean =>
  kind === SyntaxKind.ArrowFunction || kind === SyntaxKind.FunctionExpression;
