import type { TypedSite } from "../../model/expected-type.ts";
import { type Outcome, refused } from "../../model/outcome.ts";
import { abbreviate } from "../../model/problem.ts";
import type { Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";

/** The outcome for a literal that stays as written. */
export const kept = ({ start, end }: Span, reason: string): Outcome & { is: "keep" } => ({
  start,
  end,
  is: "keep",
  reason,
});

/** A literal in a comparison always stays. It gets a warning if the other side's type would have changed it. */
export function asComparison(site: Site, converted: Outcome, text: string): Outcome {
  const stays = kept(site, "it is only compared");
  const { start, end, value } = site;
  if (converted.is !== "replace" || !("value" in value)) return stays;
  const { code } = converted.replacement;
  const same =
    typeof value.value === "string"
      ? code.startsWith('"') && JSON.parse(code) === value.value
      : code === String(value.value) || Number(code.replace(/n$/, "")) === Number(value.value);
  if (same) return stays;
  const raw = abbreviate(text.slice(start, end));
  const { name } = converted.by;
  const message = `${raw} is compared as written, but ${name} makes it ${abbreviate(code)}. Write (${raw} as ${name})`;
  return { ...stays, warnings: [{ start, end, code: "comparison", message }] };
}

/** Two keys of one object may be one key once they are converted, and the later would win in silence. */
export function refuseRepeatedKeys(sites: readonly TypedSite[], outcomes: Map<Site, Outcome>): void {
  const seen = new Map<string, Site>();
  for (const { site, keyOf } of sites) {
    const outcome = outcomes.get(site)!;
    if (!keyOf || outcome.is !== "replace") continue;
    const key = `${keyOf.start} ${outcome.replacement.code}`;
    const first = seen.get(key);
    seen.set(key, first ?? site);
    if (!first) continue;
    const message = `the key ${site.value.raw} is a duplicate: it is the same ${outcome.by.name} as ${first.value.raw}`;
    outcomes.set(site, refused(site, [{ start: site.start, end: site.end, code: "invalid", message }]));
  }
}
