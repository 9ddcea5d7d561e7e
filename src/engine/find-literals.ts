import type { Expected } from "../model/expected-type.ts";
import { type Expansion, refused } from "../model/outcome.ts";
import { callKey, type MacroCall } from "../model/site.ts";
import { findSites, type Found } from "../phases/1-find/index.ts";
import { expandMacros } from "../phases/3-evaluate/expand-macros.ts";
import type { CompileContext } from "../services/compile-context.ts";
import { typePhase } from "./settle-literals.ts";

/** A file's sites, with the result of each macro call by its `callKey`. */
export interface Expanded extends Found {
  readonly expansions: ReadonlyMap<string, Expansion>;
}

/** Finds a file's literals and runs its macros in turn, as a macro's result can be a literal or an argument. */
export async function findLiterals(context: CompileContext, runMacros = true): Promise<Expanded> {
  const { file, services } = context;
  const everywhere = services.project.mayBeEverywhere(file) && (await services.checker()).owningConfig(file).everywhere;
  const expansions = new Map<string, Expansion>();
  let found = findSites(context, everywhere, expansions);
  while (found.waiting.length > 0) {
    const { waiting, complete } = found;
    const typeFor = async (call: MacroCall): Promise<Expected> => (await typePhase()).findTypeOfCall(context, call);
    const results = runMacros
      ? await expandMacros(context, waiting, typeFor)
      : waiting.map((call) => ({ outcome: refused(call, []) }));
    waiting.forEach((call, index) => expansions.set(callKey(call.file, call), results[index]));
    if (complete) break;
    found = findSites(context, everywhere, expansions);
  }
  return { ...found, expansions };
}
