import { TypeFlags } from "typescript/sync";
import { memo } from "../../model/memo.ts";
import type { Argument, Site } from "../../model/site.ts";
import { maskOf } from "../../model/type-override.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// With `select` masked, the `R` of `query<D, R = D>({ load, select })` is its default, and seems to be inferred from
// `load`. But the call takes any result from `select`, which shows once its literals are given an unrelated type.

const SAYS_NOTHING = TypeFlags.Unknown | TypeFlags.Any | TypeFlags.Never;

/** Some guesses without those that cure nothing, and whose type only the default of a type parameter suggests. */
export function withoutDefaulted(view: View, guesses: Verdicts): Verdicts {
  const groups = new Map<string, { argument: Argument; sites: Site[] }>();
  for (const [site, verdict] of guesses) {
    const isAskedFor = verdict.is !== "typed" || verdict.cures || site.place.loose || verdict.typed.lenient;
    const argument = isAskedFor ? undefined : site.place.calls.findLast((each) => hasDefaults(view, each));
    const part = argument?.parts.at(-1);
    if (argument) memo(groups, `${argument.call.end} ${part?.start}`, () => ({ argument, sites: [] })).sites.push(site);
  }
  const kept = new Map(guesses);
  for (const { argument, sites } of groups.values()) {
    const unrelated = sites.map((site) => ({ ...maskOf(site), spelled: "symbol" }));
    const errors = view.with(unrelated, (tried) => tried.errorsIn(argument.call));
    if (errors <= view.errorsIn(argument.call)) for (const site of sites) kept.delete(site);
  }
  return kept;
}

function hasDefaults(view: View, argument: Argument): boolean {
  const [call] = view.calls([argument.call]);
  return (call.openSignature?.getTypeParameters() ?? []).some((parameter) => {
    const given = view.queries.checker.getDefaultFromTypeParameter(parameter);
    return !!given && !(given.flags & SAYS_NOTHING);
  });
}
