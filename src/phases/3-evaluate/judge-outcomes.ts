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
  if (converted.is !== "replace" || isSame(site, converted.replacement.code)) return stays;
  const { start, end } = site;
  const raw = abbreviate(text.slice(start, end));
  const { name } = converted.by;
  const cure = site.value.member ? `lit<${name}>(${raw})` : `(${raw} as ${name})`;
  const message = `${raw} is compared as written, but ${name} makes it ${abbreviate(converted.replacement.code)}. Write ${cure}`;
  return { ...stays, warnings: [{ start, end, code: "comparison", message }] };
}

/** So does a member that TypeScript accepts. It gets a warning if its type would change it, or if a cast's would refuse it. */
export function asAcceptedMember({ site, expected }: TypedSite, converted: Outcome, text: string): Outcome {
  const stays = kept(site, "it is a member, and TypeScript accepts it as written");
  const { start, end } = site;
  const raw = abbreviate(text.slice(start, end));
  const warned = (name: string, but: string): Outcome => {
    const message = `${raw} stays as it is, but ${but}. Write lit<${name}>(${raw}), or ${raw} as unknown as ${name} if you mean this value`;
    return { ...stays, warnings: [{ start, end, code: "unconverted-member", message }] };
  };
  if (converted.is === "replace" && !isSame(site, converted.replacement.code))
    return warned(converted.by.name, `${converted.by.name} would change it`);
  const refusal =
    site.place.cast && converted.is === "problem" && converted.problems.find(({ code }) => code === "invalid");
  return refusal ? warned(refusal.literal?.types[0]?.name ?? expected.name, refusal.message.replace(/\.$/, "")) : stays;
}

/** Whether the code that a primitive would be converted to has the value that it has as written. */
function isSame({ value }: Site, code: string): boolean {
  if (!("value" in value)) return true;
  return typeof value.value === "string"
    ? code.startsWith('"') && JSON.parse(code) === value.value
    : code === String(value.value) || Number(code.replace(/n$/, "")) === Number(value.value);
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
