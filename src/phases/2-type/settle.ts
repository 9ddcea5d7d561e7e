import type { TypedSite } from "../../model/expected-type.ts";
import type { Site } from "../../model/site.ts";
import { contains, outermost } from "../../model/span.ts";
import { isComposite } from "../../model/value.ts";
import { anyOf } from "../../services/checker/constant-index.ts";
import { typedSites, type Verdict, type Verdicts } from "./verdict.ts";

// Each round can uncover one more link in a chain of inferred types.
const ROUNDS = 12;

/** Asks about some sites in a virtual file where the typed sites have their types, and the probes none of their own. */
export type AskWith = (typed: readonly TypedSite[], probes: readonly Site[], asked: readonly Site[]) => Verdicts;

/** Asks again where a site's type rests on a probe or on another site's conversion. `text` is the file's. */
export function settle(verdicts: Verdicts, text: string, ask: AskWith): void {
  const those = (is: Verdict["is"]): Site[] => [...verdicts.keys()].filter((site) => verdicts.get(site)!.is === is);
  const update = (answers: Verdicts): void => answers.forEach((verdict, site) => verdicts.set(site, verdict));
  let settled = new Set<Site>();
  for (let round = 0; round < ROUNDS; round++) {
    const probes = those("probe");
    if (probes.length > 0) update(probe(typedSites(verdicts), probes, ask));
    // A conversion changes inferred types, as in `const port = given ?? 80`, and with them what later places expect.
    const typed = typedSites(verdicts);
    const fresh = typed.filter(({ site }) => !settled.has(site) && site.spelling !== "lit");
    const affected = fresh.length > 0 ? affectedBy(fresh, verdicts, text) : [];
    if (affected.length === 0) return;
    settled = new Set(those("typed"));
    update(ask(typed, [], affected));
  }
}

function probe(typed: readonly TypedSite[], suspects: readonly Site[], askWith: AskWith): Verdicts {
  const answers: Verdicts = new Map(suspects.map((site) => [site, { is: "plain" }]));
  const ask = (asked: readonly Site[], hidden: readonly Site[]): void => {
    const probes = hidden.filter(({ spelling }) => spelling !== "lit");
    for (const [site, verdict] of askWith(typed, probes, asked)) if (verdict.is !== "probe") answers.set(site, verdict);
  };
  // An array or object stays visible, so that its parts can be inferred.
  const leaves = suspects.filter(({ value }) => !isComposite(value));
  if (leaves.length > 0) ask(suspects, leaves);
  // A hidden discriminant no longer picks its member of a union, so it is given back and the rest asked again.
  const others = leaves.filter((site) => {
    const verdict = answers.get(site)!;
    return !(verdict.is === "plain" && verdict.expected?.members.some(({ kind }) => kind === "exact"));
  });
  if (others.length > 0 && others.length < leaves.length) ask(others, others);
  // Last, an array may itself be the literal, as in `Promise.resolve([1])` for a `Promise<Set<number>>`.
  const isTyped = (site: Site): boolean => answers.get(site)!.is === "typed";
  const holdsTyped = (outer: Site): boolean =>
    suspects.some((site) => site !== outer && contains(outer, site) && isTyped(site));
  const composites = outermost(suspects.filter((site) => isComposite(site.value) && !isTyped(site)));
  const open =
    composites.length < 200 ? composites.filter((site) => site.value.kind === "array" || !holdsTyped(site)) : [];
  if (open.length > 0) ask(open, open);
  return answers;
}

function affectedBy(fresh: readonly TypedSite[], verdicts: Verdicts, text: string): Site[] {
  const names = fresh.flatMap(({ site }) => site.place.infers || []);
  const mention = names.length > 0 ? anyOf(new Set(names)) : undefined;
  return [...verdicts.keys()].filter((site) => {
    const verdict = verdicts.get(site)!;
    if (verdict.is === "unresolved") return !verdict.cause;
    if (verdict.is === "typed" || !mention) return false;
    const spans = [...site.place.origins, ...site.place.calls.map(({ call }) => call)];
    return spans.some(({ start, end }) => mention.test(text.slice(start, Math.min(end, start + 2000))));
  });
}
