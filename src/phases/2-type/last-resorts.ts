import { hasCandidates, type Expected, summaryOf } from "../../model/expected-type.ts";
import { isLastResort, withoutLastResorts } from "../../model/last-resort.ts";
import type { Site } from "../../model/site.ts";
import { partsOf } from "../../model/value.ts";
import type { Typed, Verdict } from "./verdict.ts";
import type { TypeError } from "./view.ts";

const needsOne = (expected: Expected): boolean => summaryOf(expected).definitions.some(isLastResort);

/** A verdict under which no definition of last resort takes a string that TypeScript accepts as written. */
export function spareAcceptedText(site: Site, verdict: Typed, asWritten: () => readonly TypeError[]): Verdict {
  const { expected, lenient } = verdict.typed;
  const { value, place, spelling } = site;
  if (spelling !== "bare" || !needsOne(expected) || ![...partsOf(value)].some(({ kind }) => kind === "string"))
    return verdict;
  const { start, end } = place.statement;
  const isRejected = (): boolean => asWritten().some((error) => error.start >= start && error.start < end);
  if (!lenient && (verdict.cures || (!place.loose && isRejected()))) return verdict;

  const others = { ...expected, members: withoutLastResorts(expected.members) };
  if (hasCandidates(value, others) && !needsOne(others))
    return { ...verdict, typed: { ...verdict.typed, expected: others } };
  // A conversion may yet turn out to take an error away.
  return lenient === "suppressed"
    ? { is: "plain", final: true, reason: "a comment hides its error" }
    : { is: "plain", expected, doubt: "contested" };
}
