import type { TypedSite } from "../model/expected-type.ts";
import { type Outcomes, refused } from "../model/outcome.ts";
import type { FileSites } from "../model/site.ts";
import type { Overrides } from "../model/type-override.ts";
import type { Types } from "../phases/2-type/index.ts";
import { convertLiterals } from "../phases/3-evaluate/convert-literals.ts";
import type { CompileContext } from "../services/compile-context.ts";

/** What became of a file's literals. */
export interface Settled extends Types {
  readonly outcomes: Outcomes;
}

/** For a file with no literal in a typed place. */
export const NOTHING_SETTLED: Settled = { outcomes: new Map(), problems: [], overrides: [], exported: [] };

// It imports TypeScript's client, which a build with only macros must not wait for.
let loadingTypePhase: Promise<typeof import("../phases/2-type/index.ts")> | undefined;

/** The second phase, loaded on first use. */
export const typePhase = (): Promise<typeof import("../phases/2-type/index.ts")> =>
  (loadingTypePhase ??= import("../phases/2-type/index.ts"));

/**
 * Types and evaluates a file's literals in turn, as a conversion can change what other places expect. Without
 * `evaluate`, each typed literal counts as converted.
 */
export async function settleLiterals(
  context: CompileContext,
  found: FileSites,
  imported: Overrides,
  evaluate = true,
): Promise<Settled> {
  const typing = await (await typePhase()).startTyping(context, found, imported, evaluate);
  let outcomes: Outcomes = new Map();
  for (let typed = await typing.next(outcomes); typed; typed = await typing.next(outcomes))
    outcomes = evaluate ? await convertLiterals(context, typed) : unevaluated(typed);
  return { outcomes, ...typing.finish(outcomes) };
}

function unevaluated(typed: readonly TypedSite[]): Outcomes {
  const converted = typed.filter(({ site, lenient }) => site.place.other?.is !== "compared" && lenient !== "member");
  return new Map(converted.map(({ site }) => [site, refused(site, [])]));
}
