import { type Expected, takesAsWritten, type TypedSite } from "../../model/expected-type.ts";
import type { Site } from "../../model/site.ts";
import type { Unresolved } from "./trace-unresolved.ts";

/** What one round of questions found out about a site. */
export type Verdict =
  | { readonly is: "typed"; readonly typed: TypedSite }
  /** `expected` is there when it was described. */
  | { readonly is: "plain"; readonly expected?: Expected }
  /** The literal sways the inference that gives it its type, so only asking without it can tell. */
  | { readonly is: "probe" }
  /** The checker has an error where the type should be. With no `cause`, a conversion elsewhere may cure it. */
  | { readonly is: "unresolved"; readonly cause?: Unresolved };

/** Each site's verdict, in source order with outer sites first. */
export type Verdicts = Map<Site, Verdict>;

/** The typed sites that no other typed site contains. */
export function typedSites(verdicts: Verdicts): TypedSite[] {
  const typed: TypedSite[] = [];
  for (const [site, verdict] of verdicts)
    if (verdict.is === "typed" && site.start >= (typed.at(-1)?.site.end ?? 0)) typed.push(verdict.typed);
  return typed;
}

/** A verdict with its reason, for the debug log. */
export function explainVerdict({ value }: Site, verdict: Verdict): string {
  if (verdict.is === "typed") return `expects ${verdict.typed.expected.name}`;
  if (verdict.is === "probe") return "stays, as no round of questions settled its type";
  if (verdict.is === "unresolved")
    return verdict.cause?.is === "untyped"
      ? "stays, as its type comes from a module without types"
      : "its type does not resolve";
  if (!verdict.expected) return "stays, as its place expects no type that could have a definition";
  const { name, members } = verdict.expected;
  const taken = members.some((member) => takesAsWritten(member, value));
  return `stays, as ${name} ${taken ? "takes it as written" : "has no definition"}`;
}
