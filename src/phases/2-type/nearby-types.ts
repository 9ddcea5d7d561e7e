import type { Type } from "typescript/sync";
import type { TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Site } from "../../model/site.ts";
import { isSameBrand } from "../../services/checker/type-structure.ts";
import { confirm } from "./confirm.ts";
import { hasHandler, judge } from "./judge.ts";
import { definedTypesIn } from "./may-hold-definition.ts";
import { withSpellings } from "./spell-types.ts";
import { finalType, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// In `const prices: Observable<Cents> = of(1.25)` no question shows the literal's type, as a mask fits another overload.
// So the types around it are tried, each by itself, and one counts only if it takes an error away.

/** The verdicts for those of some primitives in rejected calls that a type from around them cures. */
export function tryNearbyTypes(view: View, sites: readonly Site[]): Verdicts {
  const calls = sites.flatMap(({ place }) => place.calls.map(({ call }) => call));
  view.expectedAt(calls);
  view.typesAt(calls.flatMap(({ variables }) => variables));
  const trials = new Map<Type, TypedSite[]>();
  for (const site of sites)
    for (const type of typesAround(view, site)) {
      const typed = typedAs(view, site, [type]);
      if (typed && hasHandler(view, site, typed.expected)) memo(trials, type, () => []).push(typed);
    }
  const cures = new Map<Site, Type[]>();
  for (const [type, candidates] of trials)
    for (const site of confirm(view, candidates, { mustCure: () => true }).keys())
      memo(cures, site, () => []).push(type);
  // Where two types would do, the literal is ambiguous.
  return new Map([...cures].map(([site, types]) => [site, { ...finalType(typedAs(view, site, types)!), cures: true }]));
}

function typedAs(view: View, site: Site, types: readonly Type[]): TypedSite | undefined {
  const verdict = judge(view, site, types);
  return verdict.is === "typed" ? withSpellings(view, verdict) : undefined;
}

/** The defined types in what the calls around a site are given, and in what is expected of them. */
function typesAround(view: View, { place }: Site): Type[] {
  const around = place.calls.flatMap(({ call }) => [
    ...view.expectedAt([call]),
    ...view.typesAt(call.variables),
    ...view.calls([call])[0].typeArguments,
  ]);
  const found = around.flatMap((type) => (type ? definedTypesIn(view, type, place.depth + 1) : []));
  return found.filter((type, index) => found.findIndex((other) => isSameBrand(view.queries, other, type)) === index);
}
