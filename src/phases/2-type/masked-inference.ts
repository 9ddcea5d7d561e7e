import { type Type, TypeFlags } from "typescript/sync";
import type { TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Site } from "../../model/site.ts";
import { keyOfSpan, outermost } from "../../model/span.ts";
import { maskOf } from "../../model/type-override.ts";
import { isComposite, type Value } from "../../model/value.ts";
import { stepInto } from "../../services/checker/type-structure.ts";
import { confirm, mustCure } from "./confirm.ts";
import { contestedAs } from "./contested.ts";
import { expectedTypes } from "./expected-types.ts";
import { judge } from "./judge.ts";
import { withSpellings } from "./spell-types.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// A literal takes part in the inference that decides its own expected type, so in `Promise.resolve(2)` the checker
// expects a `number`. With the literal masked, it says what the rest of the program expects.

/** The verdicts for some of the sites that have a type once they are masked. The others may follow in a later round. */
export function inferMasked(view: View, sites: readonly Site[]): Verdicts {
  const tried = new Set<string>();
  const discriminants = new Set<Site>();
  const rejected = new Set(sites.filter(({ place }) => view.errorsIn(place.statement) > 0));
  const contested = new Map<Site, TypedSite>();
  const strings = new Map(sites.filter(({ value }) => value.kind === "string").map((site) => [site.start, site]));
  for (const masked of choicesOfMasks(sites, discriminants)) {
    const key = masked.map(keyOfSpan).join();
    if (masked.length === 0 || tried.has(key)) continue;
    tried.add(key);
    const candidates = view.with(masked.map(maskOf), (inner) => {
      for (const [index, type] of inner.expectedAt(masked).entries()) {
        const typed = type && rejected.has(masked[index]) && contestedAs(inner, masked[index], [type]);
        if (typed) contested.set(typed.site, typed);
      }
      return typedIn(inner, masked, strings, discriminants);
    });
    const isMasked = new Set(masked);
    const confirmed = confirm(view, candidates, { mustCure: ({ site }) => mustCure(site) || !isMasked.has(site) });
    if (confirmed.size > 0) return confirmed;
  }
  return confirm(view, [...contested.values()], { mustCure: () => true });
}

/** A mask can hide what another literal's type rests on, so each choice hides less, or something else. */
function* choicesOfMasks(sites: readonly Site[], discriminants: ReadonlySet<Site>): Generator<Site[]> {
  const leaves = sites.filter(({ value }) => !isComposite(value));
  yield leaves;
  const others = leaves.filter((site) => !discriminants.has(site));
  yield others;
  const byArgument = new Map<number, Site[]>();
  for (const site of others) memo(byArgument, site.place.calls[0].index, () => []).push(site);
  yield* byArgument.values();
  // Last, an array may itself be the literal, as in `Promise.resolve([1])` for a `Promise<Set<number>>`.
  for (let rest = sites.filter(({ value }) => isComposite(value)); rest.length > 0;) {
    const level = new Set(outermost(rest));
    yield [...level];
    rest = rest.filter((site) => !level.has(site));
  }
}

function typedIn(
  view: View,
  sites: readonly Site[],
  strings: ReadonlyMap<number, Site>,
  discriminants: Set<Site>,
): TypedSite[] {
  const types = view.expectedAt(sites);
  return sites.flatMap((site, index) => {
    const type = types[index];
    if (!type) return [];
    const verdict = judge(view, site, expectedTypes(view, site, type));
    if (verdict.is === "typed") return withSpellings(view, verdict);
    if (view.queries.members(type).some(({ flags }) => flags & TypeFlags.Literal)) discriminants.add(site);
    return site.value.kind === "array" ? typedElements(view, site.value, type, strings) : [];
  });
}

/** A masked element of an `Id | Id[]` is inferred as `string`, so only its masked array shows what it should be. */
function typedElements(view: View, list: Value<"array">, type: Type, strings: ReadonlyMap<number, Site>): TypedSite[] {
  return list.children.flatMap(({ start }, index) => {
    const site = strings.get(start);
    const verdict = site && judge(view, site, stepInto(view.queries, type, index));
    return verdict?.is === "typed" ? verdict.typed : [];
  });
}
