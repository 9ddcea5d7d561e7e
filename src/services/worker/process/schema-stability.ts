import path from "node:path";
import { inspect, isDeepStrictEqual } from "node:util";
import { logCaught } from "../../../model/debug.ts";
import type { SchemaUse } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import { copy } from "../../../support/schemas/run-input.ts";
import type { Schema } from "../../../support/schemas/schema.ts";
import { settled, type Steps } from "../../../support/schemas/steps.ts";
import { elsewhere, SETTINGS } from "./elsewhere.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { mayReadMachine, type Reads, watching } from "./machine-reads.ts";
import { type Instance, schemasOf } from "./open-schema.ts";

/** Why a schema's output may be another on another day or machine. */
export interface Instability {
  /** As `the clock` or `process.env.HOME`. */
  readonly cause: string;
  /** Otherwise the schema's code has only read it, and may have made no use of that. */
  readonly certain: boolean;
}

/** Another run of a unit's code, and what it read while it loaded. */
interface Twin extends Instance {
  readonly reads: Reads;
}

/** Whether some instance gives the output in question. */
type Agrees = (instance: Instance) => Steps<boolean>;

const BY_CHANCE: Instability = { cause: "chance, the clock, the time zone or the locale", certain: true };
// A shorter text may be in an output by accident.
const SHORTEST_TRACE = 4;

const twins = new WeakMap<LoadedUnit, Map<unknown, Twin>>();

/**
 * Undefined if a schema gives the same output again, also on another day and machine. Its module is run anew for each
 * setting, as `.default(Date.now())` reads the clock only then. `index` is its place among those of the use.
 */
export function* findInstability(
  unit: LoadedUnit,
  use: SchemaUse,
  index: number,
  input: unknown,
  output: unknown,
): Steps<Instability | undefined> {
  if (isDeepStrictEqual(input, output)) return undefined;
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
  if (!(yield* agrees(unit))) return BY_CHANCE;
  for (const setting of SETTINGS) {
    const same = yield* elsewhere(setting, function* () {
      return yield* agrees(yield* twinOf(unit, setting));
    });
    if (!same) return BY_CHANCE;
  }
  return mayReadMachine(unit.source!) ? yield* findMachineRead(unit, agrees, input, output) : undefined;
}

/** A read is sure to matter if its text turns up in the output, or if that is another without the variable. */
function* findMachineRead(
  unit: LoadedUnit,
  agrees: Agrees,
  input: unknown,
  output: unknown,
): Steps<Instability | undefined> {
  const { source, defined } = unit;
  const counts = (variable: string): boolean =>
    !defined!.includes(variable) && /^\w+$/.test(variable) && new RegExp(`\\b${variable}\\b`).test(source!);
  function* run(unsets: boolean): Steps<{ same: boolean; reads: [string, string[]][] }> {
    const [loading, running]: Reads[] = [new Map(), new Map()];
    const twin = yield* watching({ reads: loading, counts, unsets }, () => twinOf(unit, unsets, loading));
    const same = yield* watching({ reads: running, counts, unsets }, () => agrees(twin));
    return { same, reads: [...running, ...twin.reads] };
  }
  const { reads } = yield* run(false);
  const place = /import\.meta\.(?:url|dirname|filename)/.test(source!) ? [path.dirname(unit.file!)] : [];
  const [before, after] = [input, output].map((data) => textsIn(data).join("\0"));
  const shows = (text: string): boolean =>
    text.length >= SHORTEST_TRACE && after.includes(text) && !before.includes(text);
  const traced = [...reads, ["the path of its file", place] as const].find(([, texts]) =>
    texts.some((text) => shows(text.trim())),
  );
  if (traced) return { cause: traced[0], certain: true };
  const names = [...new Set(reads.map(([name]) => name))];
  const variables = names.filter((name) => name.startsWith("process.env."));
  if (variables.length > 0 && !(yield* run(true)).same) return { cause: variables.join(" or "), certain: true };
  return names.length > 0 ? { cause: names.join(", "), certain: false } : undefined;
}

function textsIn(data: unknown, seen = new Set<unknown>()): string[] {
  if (Object(data) !== data) return [typeof data === "string" ? data : inspect(data)];
  if (seen.has(data) || ArrayBuffer.isView(data)) return [];
  seen.add(data);
  const parts = data instanceof Map || data instanceof Set ? [...data] : Object.values(data as object);
  return parts.flatMap((part) => textsIn(part, seen));
}

/** Code that cannot run twice, as it registers a name, is asked as it is. */
function* twinOf(unit: LoadedUnit, key: unknown, reads: Reads = new Map()): Steps<Twin> {
  const known = memo(twins, unit, () => new Map<unknown, Twin>());
  if (!known.has(key)) {
    const value = unit.runAgain!().catch(
      (error) => (logCaught(`running the code of ${unit.name} again`, error), unit.value),
    );
    known.set(key, { value: yield* settled(value), load: unit.load, reads });
  }
  return known.get(key)!;
}
