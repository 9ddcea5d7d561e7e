import type { Expected, Site, TypedSite } from "../model.ts";
import type { Loss } from "./lost.ts";

/** What one pass found out about a site. */
export type Verdict =
  | { readonly is: "typed"; readonly typed: TypedSite }
  /** `expected` is there when it was described. */
  | { readonly is: "plain"; readonly expected?: Expected }
  | { readonly is: "probe" }
  /** The checker has an error where the type should be. With no `loss`, a conversion elsewhere may cure it. */
  | { readonly is: "murky"; readonly loss?: Loss };

/** What the verdicts on a file's sites come to. */
export interface Tally {
  /** No one of them contains another. */
  typed: TypedSite[];
  /** No further round could change a verdict. */
  final: boolean;
  /** Some site may be an error: its type is lost, or it is a `lit()` with none. */
  faulty: boolean;
  /** Some expected type is an error for no reason found in this file. */
  murky: boolean;
}

/** The sites are in source order, outer ones first. */
export function tallyOf(sites: readonly Site[], verdicts: ReadonlyMap<Site, Verdict>): Tally {
  const tally: Tally = { typed: [], final: true, faulty: false, murky: false };
  let end = 0;
  sites.forEach((site) => {
    const verdict = verdicts.get(site)!;
    if (verdict.is === "typed") {
      if (site.start < end) return;
      end = site.end;
      tally.typed.push(verdict.typed);
      if (site.place.infers) tally.final = false;
      return;
    }
    if (verdict.is !== "plain") tally.final = false;
    if (verdict.is === "murky" || site.spelling === "lit") tally.faulty = true;
    if (verdict.is === "murky" && !verdict.loss) tally.murky = true;
  });
  return tally;
}
