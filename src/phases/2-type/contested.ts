import type { Type } from "typescript/sync";
import { definedOnly, type TypedSite } from "../../model/expected-type.ts";
import type { Site } from "../../model/site.ts";
import { isComposite } from "../../model/value.ts";
import { confirm } from "./confirm.ts";
import { judge } from "./judge.ts";
import { withSpellings } from "./spell-types.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// For `["a", Cents] | ["b", number]` TypeScript expects `Cents | number` of the second element, whatever the first is.
// Only its errors show that the member which takes the literal as written is not the one that counts.

/** A plain site as it would be if no member of its type took it as written. */
export function definedAt(verdicts: Verdicts, site: Site): TypedSite | undefined {
  const verdict = verdicts.get(site);
  const expected = verdict?.is === "plain" && verdict.expected && definedOnly(verdict.expected);
  return expected && expected.members.length > 0 ? { site, expected } : undefined;
}

/** The same for a primitive of which an inference expects some types. */
export function contestedAs(view: View, site: Site, types: readonly Type[]): TypedSite | undefined {
  const verdict = isComposite(site.value) ? undefined : judge(view, site, types);
  if (verdict?.is !== "plain" || verdict.doubt !== "contested") return undefined;
  return withSpellings(view, { typed: { site, expected: definedOnly(verdict.expected!) }, types });
}

/** The verdicts for those of some plain sites that TypeScript rejects unless they take a member with a definition. */
export function confirmDefined(view: View, verdicts: Verdicts, sites: readonly Site[]): Verdicts {
  const defined = sites.flatMap((site) => definedAt(verdicts, site) ?? []);
  const expected = view.expectedAt(defined.map(({ site }) => site));
  const candidates = defined.map((typed, at) =>
    withSpellings(view, { typed, types: expected[at] ? [expected[at]] : [] }),
  );
  return confirm(view, candidates, { mustCure: () => true });
}
