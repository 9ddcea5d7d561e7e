import { type CallExpression, type Expression, type Node, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { Site } from "../../model/site.ts";
import { contains, countWhile } from "../../model/span.ts";
import { firstExpression, isComposite } from "../../model/value.ts";
import { isAny } from "../../services/checker/type-queries.ts";
import { isBrandedPrimitive } from "../../services/checker/type-structure.ts";
import { Call } from "./call.ts";
import { expectedTypes } from "./expected-types.ts";
import { judgeFallbacks } from "./fallbacks.ts";
import { typesFromHints } from "./follow-hints.ts";
import { hasHandler, judge, withConstraints } from "./judge.ts";
import { judgeKeys, keyTypesOf } from "./record-keys.ts";
import { withSpellings } from "./spell-types.ts";
import { UnresolvedTracer } from "./trace-unresolved.ts";
import { PLAIN, type Typed, type Verdict, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

/** A verdict for each site from what its place expects in a view, and one for each key that has a type. */
export function askPlaces(view: View, sites: readonly Site[]): Verdicts {
  const { queries, subject } = view;
  const useHints = subject.context.services.typeHints && view.isUnshifted;
  const hinted = useHints ? typesFromHints(queries, subject.file, sites) : [];
  const types = new Map<Site, readonly Type[]>();
  const verdicts: Verdicts = new Map();
  for (const [index, site] of sites.entries()) {
    const found = hinted[index];
    const verdict = found && judgePlace(view, site, found);
    // A `lit()` with no usable type is an error, which words that type as the checker does.
    if (!verdict || (site.spelling === "lit" && verdict.is === "plain")) continue;
    types.set(site, found);
    verdicts.set(site, withoutDoubtOfHint(site, verdict));
  }
  askChecker(
    view,
    sites.filter((site) => !verdicts.has(site)),
    types,
    verdicts,
  );
  judgeFallbacks(view, types, verdicts);
  judgeOwnTypes(view, sites, types, verdicts);
  judgeKeys(view, types, verdicts);
  for (const [site, verdict] of verdicts)
    if (verdict.is === "typed" && verdict.changesTypes)
      verdicts.set(site, { ...verdict, typed: withSpellings(view, verdict) });
  return verdicts;
}

function judgePlace(view: View, site: Site, types: readonly Type[]): Verdict {
  const { other } = site.place;
  if (!other) return judge(view, site, types);
  if (other.is === "indexed") {
    const verdict = judge(view, site, keyTypesOf(view, types, site.value));
    return verdict.is === "typed" ? { ...verdict, changesTypes: true } : PLAIN;
  }
  const isBrand = (type: Type): boolean =>
    view.queries.members(type).some((each) => isBrandedPrimitive(view.queries, each));
  return judge(view, site, types.flatMap((type) => withConstraints(view, type)).filter(isBrand));
}

/** A hint's way leaves no choice between the members of a union, so a primitive that one takes is taken, and none narrows. */
function withoutDoubtOfHint({ value, place }: Site, verdict: Verdict): Verdict {
  // A rest parameter may be a union of tuples, though.
  const isSure = !isComposite(value) && !(typeof place.hint === "object" && place.hint.call);
  if (verdict.is === "plain" && verdict.doubt && isSure) return { ...verdict, doubt: undefined };
  if (verdict.is !== "typed" || verdict.typed.site.place.other) return verdict;
  const { site, expected } = verdict.typed;
  const isNested = typeof site.place.hint === "object" && site.place.hint.steps.length > 0;
  const narrows = site.place.changesTypes && !isNested && expected.members.filter(isPresent).length > 1;
  return { ...verdict, changesTypes: !!narrows };
}

const isPresent = (member: { kind: string; of?: string }): boolean => member.of !== "undefined" && member.of !== "null";

function askChecker(view: View, sites: readonly Site[], types: Map<Site, readonly Type[]>, verdicts: Verdicts): void {
  if (sites.length === 0) return;
  const innermost = sites.flatMap(({ place }) => place.calls[0]?.call ?? []);
  view.nodes([...sites, ...innermost]);
  view.calls(innermost);
  const namesType = (site: Site): boolean =>
    site.spelling === "lit" && !!(view.nodes([site])[0] as CallExpression).typeArguments;
  const sourceOf = (site: Site) => site.place.other ?? (namesType(site) ? site : undefined);
  view.typesAt(sites.flatMap((site) => sourceOf(site) ?? []));
  view.expectedAt(sites.filter((site) => !sourceOf(site)));

  for (const site of sites) {
    const { calls, functions, lenses, other } = site.place;
    const source = sourceOf(site);
    const [type] = source ? view.typesAt([source]) : view.expectedAt([site]);
    const [call] = view.calls(calls.slice(0, 1).map((argument) => argument.call));
    const unresolved = other ? undefined : unresolvedAt(view, site, type, call);
    if (unresolved) {
      verdicts.set(site, unresolved);
      continue;
    }
    // When no overload fits, the checker answers for an arbitrary one.
    const unsure = call?.signatures.length > 1 && view.errorsIn(site.place.statement) > 0 && !call.accepted;
    const expected = source ? [type!] : expectedTypes(view, site, type);
    types.set(site, !unsure || site.spelling === "lit" ? expected : []);
    const verdict = judgePlace(view, site, types.get(site)!);
    if (verdict.is === "typed")
      verdicts.set(site, call?.open ? { ...verdict, final: true, changesTypes: true } : verdict);
    else if (verdict.is === "plain" && !type && lenses.length + functions.length > 0)
      verdicts.set(site, { ...verdict, doubt: "hidden" });
    else if (verdict.is === "plain" && (call?.open || call?.takesDefaults))
      verdicts.set(site, { ...verdict, doubt: "inferred" });
    else verdicts.set(site, verdict);
  }
}

/** Whether an array, a macro's result or a `null` fits as written rests on its own type. */
function judgeOwnTypes(
  view: View,
  sites: readonly Site[],
  types: ReadonlyMap<Site, readonly Type[]>,
  verdicts: Verdicts,
): void {
  const { queries } = view;
  const isTyped = (site: Site): boolean => verdicts.get(site)!.is === "typed";
  const typedSites = sites.filter(isTyped);
  const asked = typedSites.filter(
    ({ spelling, value, ifRejected }) => spelling !== "lit" && (ifRejected || isComposite(value)),
  );
  view.typesAt(asked);
  for (const site of asked) {
    const verdict = verdicts.get(site) as Typed;
    const { typed } = verdict;
    const [own] = view.typesAt([site]);
    const members = isAny(own) ? [] : types.get(site)!.flatMap((type) => queries.members(type));
    const fitted = members.filter((member) => queries.assignable(own, member));
    const contested: Verdict = { is: "plain", expected: typed.expected, doubt: "contested" };
    if (fitted.length > 0) {
      // An object can fit the very type whose definition should check it.
      const isDefined =
        site.spelling === "bare" &&
        !site.ifRejected &&
        fitted.every((member) => judge(view, site, [member]).is === "typed");
      verdicts.set(site, isDefined ? { ...verdict, typed: { ...typed, optional: true } } : PLAIN);
    } else if (site.ifRejected) {
      if (site.value.member && (site.place.cast || typed.lenient))
        verdicts.set(site, { ...verdict, typed: { ...typed, lenient: "member" } });
      else if (!site.place.other) verdicts.set(site, contested);
    } else if (site.spelling === "bare") {
      // It may fit once its parts are converted, which counts if it cannot be converted whole or need not be.
      const hasParts = (): boolean => {
        const next = typedSites[countWhile(typedSites, (each) => each.start <= site.start)];
        return !!next && contains(site, next);
      };
      const isVariable = firstExpression(site.value, ({ computed }) => computed === undefined);
      const isShape = (member: Type): boolean => member.isObjectType() && !view.describer.isDefined(member);
      if (
        !typed.lenient &&
        hasParts() &&
        (isVariable || members.some(isShape) || !hasHandler(view, site, typed.expected))
      )
        verdicts.set(site, contested);
    }
  }
}

function unresolvedAt(view: View, site: Site, type: Type | undefined, call: Call | undefined): Verdict | undefined {
  const { queries } = view;
  const { file, context } = view.subject;
  const tracer = (): UnresolvedTracer => new UnresolvedTracer(queries, context.services.project.resolver);
  const trace = (origin: Node) =>
    queries.once(`cause ${origin.pos} ${origin.end} ${file}`, () => tracer().trace(origin));
  if (type?.isErrorType() || call?.calleeType.isErrorType()) {
    if (site.value.kind === "null") return undefined;
    const origins = call?.calleeType.isErrorType() ? [Call.calleeOf(call.node)] : view.nodes(site.place.origins);
    return { is: "unresolved", cause: origins.map(trace).find(Boolean) };
  }
  const { parent } = view.nodes([site])[0];
  if (type || parent.kind !== SyntaxKind.PropertyAssignment || site.value.kind === "null") return undefined;
  // A property that the type lacks may be one that it should have inherited.
  const holder = queries.once(`holder ${parent.parent.pos} ${file}`, () =>
    queries.checker.getContextualType(parent.parent as Expression),
  );
  const cause = holder && queries.once(`heritage ${holder.id}`, () => tracer().heritage(holder));
  return cause ? { is: "unresolved", cause } : undefined;
}
