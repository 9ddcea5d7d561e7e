import { type Type, TypeFlags } from "typescript/sync";
import type { Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { followSteps, isBrandedPrimitive } from "../../services/checker/type-structure.ts";
import { judge } from "./judge.ts";
import { inferredPart } from "./type-arguments.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// A fallback for which nothing demands a type is an offer: it is converted if it is valid, and else stays.

/** Marks the typed sites that are only offers, and adds the offers that TypeScript does not make. */
export function judgeFallbacks(view: View, types: Map<Site, readonly Type[]>, verdicts: Verdicts): void {
  const sites = [...verdicts.keys()].filter(
    ({ place, spelling }) => spelling !== "lit" && (place.suggested || place.fallbacks[0]?.calls === 0),
  );
  const hidden = sites.filter(
    (site) => verdicts.get(site)!.is === "plain" && !isSpecial(site) && site.place.fallbacks[0]?.steps,
  );
  view.typesAt(hidden.map(({ place }) => place.fallbacks[0].left));
  const offered = new Set(hidden.filter((site) => offerLeftSide(view, site, types, verdicts)));
  for (const site of sites) {
    const verdict = verdicts.get(site)!;
    if (verdict.is !== "typed" || !(offered.has(site) || isOnlySuggested(view, site))) continue;
    if (isSpecial(site)) verdicts.set(site, { is: "plain", reason: "TypeScript accepts it as written" });
    else if (goesIntoPlainUse(view, site))
      verdicts.set(site, { is: "plain", reason: "it is a fallback that goes straight into text" });
    else verdicts.set(site, { ...verdict, typed: { ...verdict.typed, lenient: "fallback" }, changesTypes: true });
  }
}

/** A `null`, a `NaN` or the like is no offer. */
const isSpecial = ({ ifRejected, value }: Site): boolean => !!ifRejected && !value.member;

/** Whether a site's expected type is that of a left side or of a pattern. */
export function isOnlySuggested(view: View, { place }: Site): boolean {
  const around = place.fallbacks.filter(({ calls }) => calls === 0).map(({ whole }) => whole);
  return place.suggested || view.expectedAt(around).includes(undefined);
}

/** In `map((row) => row.price ?? 0)` TypeScript expects what it has inferred from the fallback itself. */
function offerLeftSide(view: View, site: Site, types: Map<Site, readonly Type[]>, verdicts: Verdicts): boolean {
  const { queries } = view;
  const [{ whole, left, steps }] = site.place.fallbacks;
  const offered = followSteps(queries, [typeOfLeftSide(view, left)], steps!);
  const verdict = judge(view, site, offered);
  if (verdict.is !== "typed") return false;
  const [expected] = view.expectedAt([whole]);
  // Nothing says what becomes of an `any`. A brand is the same primitive there, but an instance is not.
  const flowsOn =
    expected && expected.flags & TypeFlags.Any
      ? offered.every((type) => queries.present(type).every((member) => isBrandedPrimitive(queries, member)))
      : !expected || !!inferredPart(view, site.place.calls[0]);
  if (!flowsOn) return false;
  types.set(site, offered);
  verdicts.set(site, { ...verdict, final: true });
  return true;
}

/** After `let price: Cents | undefined = undefined`, TypeScript has narrowed the type away, though a callback may set it. */
function typeOfLeftSide(view: View, left: Span): Type {
  const { queries } = view;
  const [type] = view.typesAt([left]);
  if (queries.present(type).some(({ flags }) => !(flags & TypeFlags.Never))) return type;
  const symbol = queries.checker.getSymbolAtLocation(view.nodes([left])[0]);
  return symbol ? queries.checker.getTypeOfSymbol(symbol) : type;
}

function goesIntoPlainUse(view: View, { place: { plainUse } }: Site): boolean {
  return plainUse === true || (!!plainUse && !!(view.typesAt([plainUse])[0].flags & TypeFlags.StringLike));
}
