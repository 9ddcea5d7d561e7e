import { isDeepStrictEqual } from "node:util";
import { logCaught } from "../../../model/debug.ts";
import type { SchemaUse } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import { copy } from "../../../support/schemas/run-input.ts";
import type { Schema } from "../../../support/schemas/schema.ts";
import { settled, type Steps } from "../../../support/schemas/steps.ts";
import { elsewhere, type Setting, SETTINGS } from "./elsewhere.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { type Instance, schemasOf } from "./open-schema.ts";

const twins = new WeakMap<LoadedUnit, Map<Setting, Instance>>();

/**
 * Whether a schema gives the same output again, also on another day and machine. Its module is run anew for each
 * setting, as `.default(Date.now())` reads the clock only then. `index` is its place among those of the use.
 */
export function* isStable(
  unit: LoadedUnit,
  use: SchemaUse,
  index: number,
  input: unknown,
  output: unknown,
): Steps<boolean> {
  if (isDeepStrictEqual(input, output)) return true;
  function* agrees(instance: Instance): Steps<boolean> {
    try {
      const schema: Schema | undefined = (yield* schemasOf(instance, use))[index];
      const result = schema && (yield* settled(schema.run(copy(input))));
      // A rule such as "in the future" may fail on another day, and gives no other value by that.
      return !result || !!result.issues || isDeepStrictEqual(result.value, output);
    } catch (error) {
      logCaught(`running ${unit.name} in another setting`, error);
      return true;
    }
  }
  if (!(yield* agrees(unit))) return false;
  const known = memo(twins, unit, () => new Map<Setting, Instance>());
  for (const setting of SETTINGS) {
    const same = yield* elsewhere(setting, function* () {
      if (!known.has(setting)) known.set(setting, yield* settled(twinOf(unit)));
      return yield* agrees(known.get(setting)!);
    });
    if (!same) return false;
  }
  return true;
}

/** Code that cannot run twice, as it registers a name, is asked as it is. */
async function twinOf(unit: LoadedUnit): Promise<Instance> {
  try {
    return { value: await unit.runAgain!(), load: unit.load };
  } catch (error) {
    logCaught(`running the code of ${unit.name} again`, error);
    return unit;
  }
}
