import type { OwnType, TypedSite } from "../../model/expected-type.ts";
import { contains, countWhile } from "../../model/span.ts";
import { isComposite, partsOf } from "../../model/value.ts";

/** The casts and the calls of `lit` inside a typed site. They have their own types, whatever the whole expects. */
export function castsIn({ parts = [] }: TypedSite): TypedSite[] {
  return parts.flatMap((part) =>
    (part.site.place.cast && !part.keyOf) || part.site.spelling === "lit" ? part : castsIn(part),
  );
}

/** The parts of a site's value that are finished or are among `casts`. */
export function ownTypesOf({ site, finished = [] }: TypedSite, casts: readonly TypedSite[]): OwnType[] {
  const own = [...finished];
  for (const part of casts.length > 0 ? partsOf(site.value) : []) {
    const { start, end } = part;
    const cast = casts[countWhile(casts, (each) => each.site.start < start)];
    // The value of `80 as Port` spans the cast, and its site only the number.
    const isIt =
      cast && (isComposite(part) ? cast.site.start === start && cast.site.end === end : contains(part, cast.site));
    if (isIt) own.push({ start, end, expected: cast.expected, finished: cast.lenient === "member" });
  }
  return own;
}
