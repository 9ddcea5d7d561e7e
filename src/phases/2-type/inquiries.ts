import type { TypedSite } from "../../model/expected-type.ts";
import type { Site } from "../../model/site.ts";
import { contains, EVERYTHING, heldBy, outermost } from "../../model/span.ts";
import { neverMaskOf } from "../../model/type-override.ts";
import { isComposite } from "../../model/value.ts";
import { askPlaces } from "./ask-places.ts";
import { confirm } from "./confirm.ts";
import { confirmDefined, definedAt } from "./contested.ts";
import { inferMasked } from "./masked-inference.ts";
import { holdsAnyDefinition } from "./may-hold-definition.ts";
import { tryNearbyTypes } from "./nearby-types.ts";
import { chooseOverloads } from "./overloads.ts";
import { inferPinned, isNested, isOfferedDeep } from "./pinned-arguments.ts";
import { inferFromSiblings, probesFor } from "./sibling-arguments.ts";
import { inferFromResults } from "./type-arguments.ts";
import { type Doubt, finalType, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

/** A way to find types that the places did not give at once. It may find none. */
export type Inquiry = () => Verdicts;

/**
 * What is left to try for the sites that seem plain, surest first. `declined` are the offers that their types refused.
 * The view must have all other conversions, so that the errors in it are these sites'.
 */
export function inquiriesFor(view: View, verdicts: Verdicts, declined: readonly TypedSite[]): Inquiry[] {
  const having = (doubt: Doubt): Site[] =>
    [...verdicts].flatMap(([site, verdict]) => (verdict.is === "plain" && verdict.doubt === doubt ? site : []));
  const isRejected = ({ place }: Site): boolean => view.errorsIn(place.statement) > 0;
  const isSuspect = (site: Site): boolean =>
    isRejected(site) ||
    (!!site.place.loose && holdsAnyDefinition(view, view.typesAt([site.place.loose])[0], site.place.depth + 1));

  const inCalls = declined.map(({ site }) => site).filter(({ place }) => place.calls.length > 0);
  const inferred = [...having("inferred"), ...inCalls.filter(({ place }) => view.calls([place.calls[0].call])[0].open)];
  const bare = inferred.filter(({ spelling }) => spelling !== "lit");
  const lits = inferred.filter(({ spelling }) => spelling === "lit");
  const rejected = bare.filter(isRejected);
  const masked = bare.filter(isSuspect);
  const allProbes = probesFor(view, [...inferred, ...having("hidden")]);
  const probes = allProbes.filter(({ steps }) => steps);
  const hidden = having("hidden").filter(
    (site) => site.place.lenses.length > 0 && (!!site.place.loose || isRejected(site)),
  );
  // A spread before a literal's call leaves that call with no expected type either.
  const lensed = [...hidden, ...masked.filter(({ place }) => place.lenses.length > 0)];
  const probed = allProbes.flatMap(({ site, steps }) => (steps || site.spelling === "lit" ? [] : site));
  const pinned = [...bare, ...having("hidden")].filter(
    (site) =>
      isOfferedDeep(view, site) || (isNested(site) ? isSuspect(site) : site.place.depth > 0 && isRejected(site)),
  );
  const contested = [...having("contested").filter(isRejected), ...rejected].filter(
    (site) => !!definedAt(verdicts, site),
  );
  const [composites, leaves] = [true, false].map((wanted) =>
    contested.filter(({ value }) => isComposite(value) === wanted),
  );
  const tryDefined = (sites: readonly Site[]): Verdicts => confirmDefined(view, verdicts, sites);
  const inCasts = [...having("contested").filter((site) => definedAt(verdicts, site)), ...masked, ...hidden].filter(
    ({ place, ifRejected, value }) => place.demand && !ifRejected && !isComposite(value),
  );
  const unexplained = [...having("inferred"), ...having("hidden")].filter(
    (site) => site.spelling !== "lit" && site.place.calls.length > 0 && isPrimitive(site) && isRejected(site),
  );

  const all: [readonly unknown[], Inquiry][] = [
    [rejected, () => chooseOverloads(view, rejected)],
    [lensed, () => withoutRepeatedOffers(askUnderLenses(view, lensed), declined)],
    [masked, () => inferMasked(view, masked)],
    [[...masked, ...lits], () => inferFromResults(view, [...masked, ...lits])],
    [probes, () => inferFromSiblings(view, probes)],
    [[...pinned, ...probed], () => inferPinned(view, [...new Set([...pinned, ...probed])])],
    [leaves, () => tryDefined(leaves)],
    [composites, () => tryDefined(composites)],
    [inCasts, () => askAsDemanded(view, verdicts, inCasts)],
    [unexplained, () => tryNearbyTypes(view, unexplained)],
    // An offer is demanded after all if its value goes on to a place that needs the type.
    [
      declined.length > 0 ? view.errors : [],
      () => confirm(view, declined, { mustCure: () => true, within: EVERYTHING }),
    ],
  ];
  return all.flatMap(([subjects, inquiry]) => (subjects.length > 0 ? inquiry : []));
}

/** A cast accepts `["a", 1]` for `["a", Cents] | ["b", number]`, so only as a demand does its type show the member. */
function askAsDemanded(view: View, verdicts: Verdicts, sites: readonly Site[]): Verdicts {
  const demands = [...new Set(sites.map(({ place }) => place.demand!))];
  // A variable that is wider than its place is an error of its own, which would hide the cure.
  const masks = demands
    .flatMap(({ variables }) => variables)
    .filter((variable) => !variable.spread && !sites.some((site) => contains(variable, site)))
    .map(neverMaskOf);
  const ask = (strict: View): Verdicts => {
    const rejected = sites.filter(({ place }) => strict.errorsIn(place.statement) > 0);
    const inCalls = rejected.filter(({ place }) => place.calls.length > 0);
    const lensed = rejected.filter(({ place }) => place.lenses.length > 0);
    return firstFound([
      () => confirmDefined(strict, verdicts, rejected),
      () => inferMasked(strict, inCalls),
      () => inferFromResults(strict, inCalls),
      () => askUnderLenses(strict, lensed),
      () => tryNearbyTypes(strict, inCalls),
    ]);
  };
  const lenses = demands.map(({ lens }) => lens);
  const found = firstFound([
    () => view.with(lenses, ask),
    () => (masks.length > 0 ? view.with([...lenses, ...masks], ask) : new Map()),
  ]);
  // In the program itself, it is enough that they do no harm.
  const candidates = [...found.values()].flatMap((verdict) => (verdict.is === "typed" ? verdict.typed : []));
  return confirm(view, candidates, { mustCure: () => false });
}

/** An offer that was declined is asked about again only to learn whether something demands it. */
function withoutRepeatedOffers(found: Verdicts, declined: readonly TypedSite[]): Verdicts {
  for (const { site } of declined) {
    const verdict = found.get(site);
    if (verdict?.is === "typed" && verdict.typed.lenient) found.delete(site);
  }
  return found;
}

const isPrimitive = ({ value }: Site): boolean => !isComposite(value) && value.kind !== "null";

const firstFound = (inquiries: readonly Inquiry[]): Verdicts =>
  inquiries.reduce((found: Verdicts, inquire) => (found.size > 0 ? found : inquire()), new Map());

function askUnderLenses(view: View, suspects: readonly Site[]): Verdicts {
  if (suspects.length === 0) return new Map();
  const lenses = suspects.flatMap(({ place }) => place.lenses);
  const isHidden = heldBy(outermost(lenses.filter(({ hides }) => hides)));
  const sites = suspects.filter(({ start }) => !isHidden({ start, end: start + 1 }));
  return view.with(lenses, (lensed) => {
    const seen = askPlaces(lensed, sites);
    const found: Verdicts = new Map();
    for (const [site, verdict] of seen) if (verdict.is === "typed") found.set(site, finalType(verdict.typed));
    if (found.size > 0) return found;
    const inCalls = sites.filter(({ place, spelling }) => place.calls.length > 0 && spelling !== "lit");
    const open = inCalls.filter(({ place }) => lensed.calls([place.calls[0].call])[0].open);
    return firstFound([
      () => inferMasked(lensed, open),
      () => inferFromResults(lensed, open),
      () => confirmDefined(lensed, seen, sites),
    ]);
  });
}
