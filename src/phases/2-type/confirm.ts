import type { TypedSite } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Site } from "../../model/site.ts";
import { contains, countWhile, outermost, type Span } from "../../model/span.ts";
import { overrideOf } from "../../model/type-override.ts";
import { isComposite } from "../../model/value.ts";
import { finalType, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

/** What a conversion has to do to count. */
export interface Test {
  /** It must take away one of TypeScript's errors. Otherwise it is enough that it adds none, and changes no overload. */
  readonly mustCure: (typed: TypedSite) => boolean;
  /** It is only an offer, unless it takes an error away. */
  readonly isOffer?: (typed: TypedSite) => boolean;
  /** Where errors are counted. The default is each site's statement. */
  readonly within?: Span;
}

/**
 * Whether a type that inference gives a site is no demand by itself. A fallback gets that of its left side, and an
 * argument after a spread may get that of the spread's elements.
 */
export const mustCure = ({ ifRejected, value, place }: Site): boolean =>
  !!ifRejected ||
  isComposite(value) ||
  place.fallbacks[0]?.calls === 0 ||
  (place.calls[0]?.index < 0 && place.lenses.length === 0);

/** In `given ?? new Set([1])`, only the left side asks for the type. */
function isInCallOfFallback({ site }: TypedSite): boolean {
  const { loose, fallbacks } = site.place;
  return !!loose && loose === fallbacks.at(-1)?.left && fallbacks.at(-1)!.calls > 0;
}

/** Tries conversions that a guess has led to, and gives the verdicts for those that TypeScript bears out. */
export function confirm(view: View, candidates: readonly TypedSite[], test: Test): Verdicts {
  const { within, isOffer = isInCallOfFallback } = test;
  const confirmed: Verdicts = new Map();
  if (candidates.length === 0) return confirmed;
  const scopes = outermost(candidates.map(({ site }) => within ?? site.place.statement));
  const groups = scopes.map(() => new Map<unknown, TypedSite[]>());
  for (const typed of candidates) {
    const { site, expected } = typed;
    const { call } = site.place.calls[0] ?? {};
    // The literals of one type in one call stand or fall together.
    const key = call && !test.mustCure(typed) ? `${call.start} ${call.end} ${expected.name}` : site;
    memo(groups[countWhile(scopes, ({ start }) => start <= site.start) - 1], key, () => []).push(typed);
  }
  const overloadsIn = (some: View): string[] =>
    candidates.map((typed) =>
      test.mustCure(typed)
        ? ""
        : some
            .calls(typed.site.place.calls.map(({ call }) => call))
            .map(({ overload }) => overload)
            .join(),
    );
  const before = overloadsIn(view);
  const after = view.with(
    candidates.map((typed) => overrideOf(typed)),
    (converted) => ({
      errors: scopes.map((scope) => converted.errorsIn(scope)),
      handedOn: scopes.map((scope) => handedOn(view, converted, scope)),
      cures: scopes.map((scope) => curesAny(view, converted, scope)),
      overloads: overloadsIn(converted),
    }),
  );
  const harmless = new Set(
    candidates.filter((typed, index) => !test.mustCure(typed) && before[index] === after.overloads[index]),
  );

  for (const [index, scope] of scopes.entries()) {
    const errors = after.errors[index];
    const all = [...groups[index].values()];
    const isCuredBy = (some: readonly TypedSite[][]): boolean =>
      view.with(
        some.flat().map((typed) => overrideOf(typed)),
        (converted) => converted.errorsIn(scope) <= errors,
      );
    const added = errors - view.errorsIn(scope);
    const change = added > 0 ? Math.max(0, added - after.handedOn[index]) : added;
    const kept =
      change < 0
        ? fewestThat(isCuredBy, all).flat()
        : change === 0
          ? all.flat().filter((typed) => harmless.has(typed))
          : [];
    // The error that one conversion makes can hide that another takes one away.
    const apart = kept.length === 0 && after.cures[index] ? thoseThatCure(view, scope, all) : [];
    for (const typed of apart)
      confirmed.set(typed.site, { ...finalType({ ...typed, lenient: undefined }), cures: true });
    for (const typed of kept) {
      const verdict = finalType({ ...typed, lenient: change === 0 && isOffer(typed) ? "fallback" : undefined });
      confirmed.set(typed.site, { ...verdict, cures: change < 0 });
    }
  }
  return confirmed;
}

/** How many literals TypeScript rejects anew, as the 2 in `pair(price, 1).with(2)`. The next round converts those. */
function handedOn(view: View, converted: View, scope: Span): number {
  const isNew = ({ start }: Span): boolean => view.errorsIn({ start, end: start + 1 }) === 0;
  return converted.errors.filter((error) => contains(scope, error) && view.subject.isLiteral(error) && isNew(error))
    .length;
}

/** Whether one of a view's errors in a scope is gone from another. */
function curesAny(view: View, converted: View, scope: Span): boolean {
  if (view.errorsIn(scope) === 0) return false;
  const isGone = ({ start }: Span): boolean => converted.errorsIn({ start, end: start + 1 }) === 0;
  return view.errors.some((error) => scope.start <= error.start && error.start < scope.end && isGone(error));
}

/** Of some groups that make as many errors as they cure, those that each leave fewer. */
function thoseThatCure(view: View, scope: Span, groups: readonly TypedSite[][]): TypedSite[] {
  if (groups.length <= 1) return [];
  return [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)].flatMap((half) => {
    const { fewer, cures } = view.with(
      half.flat().map((typed) => overrideOf(typed)),
      (converted) => ({
        fewer: converted.errorsIn(scope) < view.errorsIn(scope),
        cures: curesAny(view, converted, scope),
      }),
    );
    if (half.length === 1) return fewer ? half[0] : [];
    return cures ? thoseThatCure(view, scope, half) : [];
  });
}

/** Some of the items that pass a test, from which none can be left out. All of them pass it, and none do not. */
export function fewestThat<T>(
  passes: (some: readonly T[]) => boolean,
  items: readonly T[],
  given: readonly T[] = [],
): readonly T[] {
  if (items.length <= 1) return items;
  const [first, second] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const ofFirst = passes([...given, ...second]) ? [] : fewestThat(passes, first, [...given, ...second]);
  const isEnough = ofFirst.length > 0 && passes([...given, ...ofFirst]);
  return isEnough ? ofFirst : [...ofFirst, ...fewestThat(passes, second, [...given, ...ofFirst])];
}
