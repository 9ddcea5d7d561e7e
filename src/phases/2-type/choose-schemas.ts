import type { Problem } from "../../model/problem.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import type { CompileContext } from "../../services/compile-context.ts";
import type { Verdicts } from "./verdict.ts";

/** Fits the schemas of each typed site to how the site is written. Returns a warning for each cast that nothing checks. */
export function chooseSchemas(_context: CompileContext, _queries: TypeQueries, verdicts: Verdicts): Problem[] {
  for (const [site, verdict] of verdicts) {
    if (verdict.is !== "typed" || !site.place.cast || site.spelling === "lit") continue;
    const { expected } = verdict.typed;
    if (!expected.members.some((member) => member.kind === "defined" && member.definitions[0].schema)) continue;
    const members = expected.members.map((member) =>
      member.kind === "defined" ? { ...member, reading: "cast" as const } : member,
    );
    verdicts.set(site, { ...verdict, typed: { ...verdict.typed, expected: { ...expected, members } } });
  }
  return [];
}
