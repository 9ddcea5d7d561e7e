import type { Site } from "../../model/site.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Typed, Verdict, Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// A converted literal that takes part in an inference bears out its own type, so its place cannot be asked again. But a
// conversion in another statement may since have changed the types from which it was guessed.

/** Notes with each new final verdict what it rests on. */
export function noteBases(view: View, found: Verdicts): void {
  const guesses = [...found].flatMap(([site, verdict]) => (isGuess(verdict) ? site : []));
  const bases = basesOf(view, guesses);
  for (const [index, site] of guesses.entries())
    found.set(site, { ...(found.get(site) as Typed), basis: bases[index] });
}

/** The converted sites that have to be guessed again: TypeScript rejects them, or what they rest on has changed. */
export function staleGuesses(
  view: View,
  verdicts: Verdicts,
  converted: readonly { readonly site: Site; readonly changesTypes: boolean }[],
): Site[] {
  const changing = converted.filter(({ changesTypes }) => changesTypes).map(({ site }) => site);
  const isAlone = ({ place }: Site): boolean => changing.every((other) => contains(place.statement, other));
  const guesses = changing.filter((site) => isGuess(verdicts.get(site)!) && !isAlone(site));
  const bases = basesOf(view, guesses);
  return guesses.filter(
    (site, index) => bases[index] !== (verdicts.get(site) as Typed).basis || view.errorsIn(site.place.statement) > 0,
  );
}

const isGuess = (verdict: Verdict): boolean => verdict.is === "typed" && !!verdict.final && !verdict.typed.keyOf;

/** Each state of the program has types of its own, so only their names can be compared. Those prove a change, not its absence. */
function basesOf(view: View, sites: readonly Site[]): string[] {
  const sourcesOf = ({ place }: Site): Span[] => [
    ...place.origins,
    ...place.calls.flatMap(({ call }) => call.variables),
  ];
  view.typesAt(sites.flatMap(sourcesOf));
  return sites.map((site) =>
    view
      .typesAt(sourcesOf(site))
      .map((type) => view.queries.name(type))
      .join("\n"),
  );
}
