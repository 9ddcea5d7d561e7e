import { summaryOf, type TypedSite } from "../../model/expected-type.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Outcome, Outcomes } from "../../model/outcome.ts";
import { abbreviate, type Problem, ProblemError } from "../../model/problem.ts";
import type { FileSites, Site } from "../../model/site.ts";
import { heldBy, outermost, spanOf } from "../../model/span.ts";
import { keyOfOverrides, type LiteralOverride, overrideOf, type TypeOverride } from "../../model/type-override.ts";
import { isComposite } from "../../model/value.ts";
import { askPlaces } from "./ask-places.ts";
import { chooseSchemas } from "./choose-schemas.ts";
import { lostBrandWarnings } from "./lost-brands.ts";
import { inquiriesFor } from "./inquiries.ts";
import { harmfulOffers, keepsItsPrimitive } from "./harmful-offers.ts";
import { findFinishedValues } from "./finished-values.ts";
import { spareAcceptedText } from "./last-resorts.ts";
import { noteBases, staleGuesses } from "./stale-guesses.ts";
import { disabled, isSuppressed, needlessSuppressions, touches } from "./suppressed-lines.ts";
import { PLAIN, type Typed, typedSites, type Verdict, type Verdicts } from "./verdict.ts";
import { type Subject, type TypeError, View } from "./view.ts";

/** Where the search for a file's types stands. Each round makes a new one. */
export interface Search {
  readonly subject: Subject;
  readonly file: FileSites;
  readonly round: number;
  readonly verdicts: Verdicts;
  /** The overrides under which the places were last asked. */
  readonly asked?: string;
  /** Some site may yet get a type, even if no conversion changes one. */
  readonly hasDoubts: boolean;
  /** The sites whose type the checker could not read as it was spelled. */
  readonly unspelled: ReadonlySet<Site>;
  /** The offers that are converted, but keep the type that they had. */
  readonly untyped: ReadonlySet<Site>;
  /** The overrides under which the guesses in rejected statements were taken back. */
  readonly retried: ReadonlySet<string>;
  /** The states of the later rounds, to tell when the search goes in a circle. */
  readonly states: readonly string[];
  readonly problems: readonly Problem[];
  /** The comments that the check must not see. */
  readonly dropped: readonly TypeOverride[];
  /** What has to happen next: a run of the handlers, another round with the same outcomes, or nothing. */
  readonly next: "evaluate" | "round" | "done";
}

// Most searches end within this many rounds, and are spared the record of their states.
const USUAL_ROUNDS = 4;

/** The state before the first round. */
export function startSearch(subject: Subject, file: FileSites): Search {
  const none = new Set<Site>();
  const empty = { unspelled: none, untyped: none, retried: new Set<string>(), states: [], problems: [], dropped: [] };
  return { subject, file, round: 0, verdicts: new Map(), hasDoubts: true, next: "round", ...empty };
}

/** A converted or refused site, as the checker should see it. */
export interface Converted {
  readonly site: Site;
  readonly override: LiteralOverride;
  readonly changesTypes: boolean;
}

/** The sites whose outcomes give them a type. `lit()` has its type as written. */
export function convertedIn({ verdicts, unspelled, untyped }: Search, outcomes: Outcomes): Converted[] {
  return [...outcomes].flatMap(([site, outcome]) => {
    const verdict = verdicts.get(site);
    if (verdict?.is !== "typed" || outcome.is === "keep" || site.spelling === "lit" || untyped.has(site)) return [];
    const typed = unspelled.has(site) ? { ...verdict.typed, spellings: undefined } : verdict.typed;
    const override = overrideOf(typed, outcome.is === "replace" ? outcome.by.member : undefined);
    return { site, override, changesTypes: verdict.changesTypes };
  });
}

/** The overrides that may change a type which the file exports. */
export const exportedAmong = (converted: readonly Converted[]): TypeOverride[] =>
  converted.filter(({ site, changesTypes }) => changesTypes && site.place.exported).map(({ override }) => override);

/** Asks the checker about the file as the outcomes so far have converted it. */
export function nextRound(previous: Search, outcomes: Outcomes): Search {
  const state = previous.round < USUAL_ROUNDS ? undefined : stateOf(previous);
  const isRepeated = state !== undefined && previous.states.includes(state);
  const search = { ...previous, round: previous.round + 1, states: previous.states.concat(state ?? []) };
  const converted = convertedIn(search, outcomes);
  const declined = [...outcomes].flatMap(([site, outcome]) => declinedOffer(search.verdicts, site, outcome) ?? []);
  if (!search.hasDoubts && declined.length === 0 && !converted.some(({ changesTypes }) => changesTypes))
    return { ...search, next: "done" };
  if (search.round > LIMITS.rounds) {
    const { site } = converted.at(-1) ?? declined[0];
    const message = `the type of ${abbreviate(site.value.raw)} rests on a chain of more than ${LIMITS.rounds} conversions. Annotate a variable on the way`;
    throw new ProblemError("limit", message, site);
  }
  const overrides = [...editsOf(search), ...converted.map(({ override }) => override)];
  const ask = (view: View): Search => {
    const unreadable = converted.filter(({ site, override }) => override.spelled && view.hasErrorBefore(site));
    if (unreadable.length > 0)
      return {
        ...search,
        unspelled: new Set([...search.unspelled, ...unreadable.map(({ site }) => site)]),
        next: "round",
      };
    const found = findTypes(search, view, converted, declined);
    const wavering = isRepeated ? changedBetween(search.verdicts, found.verdicts) : [];
    if (wavering.length > 0) return givenUpOn(search, wavering);
    return found.next === "evaluate" ? found : finish(found, view, outcomes, converted);
  };
  return View.open(search.subject, overrides, ask, exportedAmong(converted));
}

/** What the checker sees of a file in every round, apart from the conversions. */
const editsOf = ({ subject, file: { openLits, suppressions } }: Search): TypeOverride[] => [
  ...subject.context.services.project.components.insertionsIn(subject.file),
  ...openLits.flatMap(({ lenses }) => lenses),
  ...suppressions.map(disabled),
];

function declinedOffer(verdicts: Verdicts, site: Site, outcome: Outcome): TypedSite | undefined {
  const verdict = verdicts.get(site);
  if (outcome.is !== "keep" || verdict?.is !== "typed") return undefined;
  const { lenient, keyOf } = verdict.typed;
  return (lenient === "fallback" || lenient === "member") && !keyOf ? verdict.typed : undefined;
}

/** TypeScript's errors for the file as it is written, asked for at most once. */
function errorsAsWritten(search: Search, view: View): () => readonly TypeError[] {
  const { subject } = search;
  const edits = editsOf(search);
  let errors: readonly TypeError[] | undefined;
  return () =>
    (errors ??= view.overrides.length === edits.length ? view.errors : View.open(subject, edits, (own) => own.errors));
}

/** The search with the types that this view adds or changes. If there are any, the handlers are next. */
function findTypes(
  search: Search,
  view: View,
  converted: readonly Converted[],
  declined: readonly TypedSite[],
): Search {
  const { file } = search;
  const verdicts = new Map(search.verdicts);
  const asWritten = errorsAsWritten(search, view);
  let { problems } = search;
  const take = (found: Verdicts): boolean => {
    findFinishedValues(view, found);
    problems = [...problems, ...chooseSchemas(view, found), ...lostBrandWarnings(view, found)];
    noteBases(view, found);
    let changed = false;
    for (const [site, verdict] of found) {
      if (
        verdict.is === "typed" &&
        verdict.typed.lenient !== "member" &&
        isSuppressed(site, file.suppressions, asWritten)
      )
        found.set(site, { ...verdict, typed: { ...verdict.typed, lenient: "suppressed" } });
      const judged = found.get(site)!;
      if (judged.is === "typed") found.set(site, spareAcceptedText(site, judged, asWritten));
      changed ||= summary(verdicts, site) !== summary(found, site);
      verdicts.set(site, found.get(site)!);
    }
    return changed;
  };

  const asked = keyOfOverrides(view.overrides);
  // An override takes any argument, so what is inside one has lost its place.
  const wholes = converted.map(({ site }) => site);
  // The type that an array or a `null` has of its own is hidden too.
  const isOwn = new Set(wholes.filter(({ value, ifRejected }) => !isComposite(value) && !ifRejected));
  const isInside = heldBy(outermost(wholes.filter(({ grammar }) => grammar !== "shorthand key")));
  const isOpen = (site: Site): boolean => !verdicts.get(site)?.final && (isOwn.has(site) || !isInside(site));
  if (asked !== search.asked && take(askPlaces(view, search.round === 1 ? file.sites : file.sites.filter(isOpen)))) {
    const typed = typedSites(verdicts).map(({ site }) => site);
    // Where another round is sure to come, this one need not ask for errors.
    const hasDoubts =
      search.round > 1 ||
      typed.some((site) => (verdicts.get(site) as Typed).changesTypes) ||
      inquiriesFor(view, verdicts, []).length > 0 ||
      file.suppressions.some((each) => typed.some((site) => touches(each, site)));
    return { ...search, verdicts, problems, asked, hasDoubts, next: "evaluate" };
  }
  const open = new Map([...verdicts].filter(([site]) => isOpen(site)));
  for (const inquire of inquiriesFor(view, open, declined))
    if (take(inquire())) return { ...search, verdicts, problems, asked, hasDoubts: true, next: "evaluate" };
  return { ...search, verdicts, problems, asked, next: "done" };
}

/** Equal where the handlers would be asked the same. */
function summary(verdicts: Verdicts, site: Site): string {
  const verdict = verdicts.get(site);
  if (verdict?.is !== "typed") return "";
  const { expected, optional, lenient, finished } = verdict.typed;
  return `${optional} ${lenient} ${finished?.length} ${summaryOf(expected).key}`;
}

/** Equal where the next rounds would be the same. */
function stateOf({ verdicts, asked, retried, unspelled, untyped }: Search): string {
  const each = [...verdicts].map(([site, { final }]) => `${final} ${summary(verdicts, site)}`);
  return [asked, retried.size, unspelled.size, untyped.size, ...each].join("\n");
}

const changedBetween = (before: Verdicts, after: Verdicts): Site[] =>
  [...after.keys()].filter((site) => summary(before, site) !== summary(after, site));

/** The search goes on without some wavering sites. In a cycle, the other conversions may lead to one that steadies them. */
function givenUpOn(search: Search, sites: readonly Site[]): Search {
  const message = `converting ${abbreviate(sites[0].value.raw)} changes the type that it is converted to. Annotate a variable on the way`;
  const problem: Problem = { ...spanOf(sites[0]), code: "limit", message };
  const given: Verdict = { is: "plain", final: true, reason: "its type keeps changing" };
  const verdicts = new Map([...search.verdicts, ...sites.map((site) => [site, given] as const)]);
  return { ...search, verdicts, problems: [...search.problems, problem], hasDoubts: true, next: "evaluate" };
}

/** The last round takes back the offers that harm the program, and finds the comments that have become needless. */
function finish(search: Search, view: View, outcomes: Outcomes, converted: readonly Converted[]): Search {
  const { file } = search;
  const state = keyOfOverrides(view.overrides);
  const stale = search.retried.has(state) ? [] : staleGuesses(view, search.verdicts, converted);
  if (stale.length > 0) {
    const verdicts = new Map([...search.verdicts, ...stale.map((site) => [site, PLAIN] as const)]);
    return { ...search, verdicts, retried: new Set([...search.retried, state]), hasDoubts: true, next: "evaluate" };
  }
  const asWritten = errorsAsWritten(search, view);
  const replaced = converted.filter(({ site }) => outcomes.get(site)!.is === "replace");
  const offers = replaced.filter(({ site }) => (search.verdicts.get(site) as Typed).typed.lenient === "fallback");
  const harmful = harmfulOffers(view, offers, asWritten);
  if (harmful.length > 0) {
    const untyped = new Set(search.untyped);
    const verdicts = new Map(search.verdicts);
    for (const { site } of harmful) {
      if (keepsItsPrimitive(site, outcomes.get(site)!)) untyped.add(site);
      else verdicts.set(site, { is: "plain", final: true, reason: "the code after this fallback needs it as written" });
    }
    return { ...search, verdicts, untyped, hasDoubts: true, next: "evaluate" };
  }
  const needless = needlessSuppressions(
    file.suppressions,
    replaced.map(({ site }) => site),
    asWritten,
    () => view.errors,
  );
  const problems = [...search.problems, ...needless.map(({ warning }) => warning)];
  return { ...search, problems, dropped: needless.map(({ suppression }) => disabled(suppression)), next: "done" };
}
