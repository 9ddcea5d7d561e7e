import type { Type } from "typescript/sync";
import { type Expected, takesAsWritten, type TypedSite } from "../../model/expected-type.ts";
import type { Site } from "../../model/site.ts";
import { contains } from "../../model/span.ts";
import type { Unresolved } from "./trace-unresolved.ts";

/** Why a site that seems plain may yet need a conversion, if TypeScript has an error in its statement. */
export type Doubt =
  /** It takes part in the inference, or in the choice of overload, that gives it its type. */
  | "inferred"
  /** TypeScript gives it an expected type only under its lenses, or with a function around it pinned. */
  | "hidden"
  /** Its type has a definition, but may take it as written. */
  | "contested";

/** The verdict for a site that may be converted. */
export interface Typed {
  readonly is: "typed";
  readonly typed: TypedSite;
  /** What its description was made from. They mean nothing outside their view. */
  readonly types: readonly Type[];
  /** Its conversion may change what other places expect. */
  readonly changesTypes: boolean;
  readonly final?: boolean;
  /** For a final one, the types around it from which it was guessed. */
  readonly basis?: string;
  /** A trial has shown that its conversion takes away one of TypeScript's errors. */
  readonly cures?: boolean;
}

/** What one round of questions found out about a site. A `final` one is not asked about again. */
export type Verdict =
  | Typed
  /** `expected` is there when it was described. */
  | {
      readonly is: "plain";
      readonly expected?: Expected;
      readonly final?: boolean;
      readonly doubt?: Doubt;
      readonly reason?: string;
    }
  /** The checker has an error where the type should be. With no `cause`, a conversion may cure it. */
  | { readonly is: "unresolved"; readonly cause?: Unresolved; readonly final?: boolean };

/** Each site's verdict. */
export type Verdicts = Map<Site, Verdict>;

/** The verdict for a site with no expected type that could have a definition. */
export const PLAIN: Verdict = { is: "plain" };

/** The verdict for a site whose type could not be found again once it is converted. */
export const finalType = (typed: TypedSite): Typed => ({
  is: "typed",
  typed,
  types: [],
  final: true,
  changesTypes: true,
});

/** The typed sites in source order, each with those inside it as its parts. */
export function typedSites(verdicts: Verdicts): TypedSite[] {
  const all = [...verdicts.values()].flatMap((verdict) => (verdict.is === "typed" ? verdict.typed : []));
  all.sort(({ site: a }, { site: b }) => a.start - b.start || b.end - a.end);
  let next = 0;
  const within = (outer?: Site): TypedSite[] => {
    const found: TypedSite[] = [];
    while (next < all.length && (!outer || contains(outer, all[next].site))) {
      const typed = all[next++];
      // A shorthand property's key and value have one span.
      const parts = typed.keyOf ? [] : within(typed.site);
      found.push(parts.length > 0 ? { ...typed, parts } : typed);
    }
    return found;
  };
  return within();
}

/** A verdict with its reason, for the debug log. */
export function explainVerdict({ value }: Site, verdict: Verdict): string {
  if (verdict.is === "typed") {
    const { site, expected, lenient } = verdict.typed;
    const how =
      site.place.other?.is === "compared" ? "is compared with" : lenient === "fallback" ? "is offered to" : "expects";
    return `${how} ${expected.name}`;
  }
  if (verdict.is === "unresolved")
    return verdict.cause?.is === "untyped"
      ? "stays, as its type comes from a module without types"
      : "its type does not resolve";
  if (verdict.reason) return `stays, as ${verdict.reason}`;
  if (!verdict.expected) return "stays, as its place expects no type that could have a definition";
  const { name, members } = verdict.expected;
  const taken = verdict.doubt === "contested" || members.some((member) => takesAsWritten(member, value));
  return `stays, as ${name} ${taken ? "takes it as written" : "has no definition"}`;
}
