import { declarationKey } from "../../model/definition.ts";
import { type Expected, summaryOf } from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Maker, Outcome } from "../../model/outcome.ts";
import type { Slot } from "../../model/site.ts";
import { type CompileContext, loadDefinition } from "../../services/compile-context.ts";
import type { FailedLoad, Load, LoadedDefinition } from "../../services/worker/loaded-definition.ts";
import type { TaskResult, TaskValue, Unit, UnitIds } from "../../services/worker/protocol.ts";

/** The definitions that an expected type mentions, loaded. */
export interface Needed {
  readonly all: readonly Load<LoadedDefinition>[];
  readonly ids: UnitIds;
  readonly units: readonly Unit[];
  /** What the handlers have made of primitives for just this type. */
  readonly results: Map<string, TaskResult>;
}

/** Loads them. Gives the first that failed, if any did. */
export async function loadNeeded(context: CompileContext, expected: Expected): Promise<Needed | FailedLoad> {
  const { definitions, key } = summaryOf(expected);
  const loads = await Promise.all(definitions.map((definition) => loadDefinition(context, definition)));
  const failed = loads.find((load) => "problem" in load);
  if (failed) return failed;
  const all = loads.filter((load) => "unit" in load);
  const units = all.map(({ unit }) => unit);
  return {
    all,
    units,
    ids: new Map(all.map(({ declaration, unit }) => [declarationKey(declaration), unit.id])),
    results: all[0] ? memo(all[0].results, `${units.map(({ id }) => id)} ${key}`, () => new Map()) : new Map(),
  };
}

/** The outcome for a value that the worker made with some definitions. */
export function replaced(slot: Slot, made: TaskValue, all: Needed["all"], by: Maker): Outcome {
  const { code, intos = [] } = made;
  const { start, end, grammar } = slot;
  const refs = intos.map((id) => all.find(({ unit }) => unit.id === id)!.intoRef());
  const warnings = made.warnings?.map((warning) => ({ ...warning, start, end }));
  return { start, end, grammar, is: "replace", replacement: { start, end, grammar, code, intos: refs }, by, warnings };
}
