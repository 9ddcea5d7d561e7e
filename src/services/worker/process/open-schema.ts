import type { SchemaUse } from "../../../model/definition.ts";
import { keyOfData, memo } from "../../../model/memo.ts";
import { openSchema } from "../../../support/schemas/index.ts";
import { alternativesOf, partsAt, typesOf } from "../../../support/schemas/parts.ts";
import type { Schema } from "../../../support/schemas/schema.ts";
import { settled, type Steps } from "../../../support/schemas/steps.ts";
import type { LoadedUnit } from "./load-unit.ts";

/** The value of a unit, from one run of its code. */
export type Instance = Pick<LoadedUnit, "value" | "load">;

const opened = new WeakMap<Instance, Map<string, Schema[]>>();

/** The schemas of which one serves a type. None when that cannot be said for certain. */
export function* schemasOf(instance: Instance, use: SchemaUse): Steps<Schema[]> {
  const { members, path, uncertain, others, gives } = use;
  if (uncertain) return [];
  const known = memo(opened, instance, () => new Map<string, Schema[]>());
  const key = keyOfData([members, path, others && gives]);
  if (!known.has(key)) {
    const value = members.reduce(
      (holder, name) => (holder as Record<string, unknown> | undefined)?.[name],
      instance.value,
    );
    const whole = yield* settled(openSchema(value, instance.load!));
    const parts = whole ? yield* partsAt(whole, path) : [];
    known.set(key, others ? parts.map((part) => optionFor(part, use)) : parts);
  }
  return known.get(key)!;
}

/** The only option of a union that may give a type, whose messages say more than the union's. Else the union. */
function optionFor(union: Schema, { gives }: SchemaUse): Schema {
  const options = alternativesOf(union, "output").filter(({ schema }) =>
    typesOf([schema], "output").some((type) => !type || gives.some(({ kind }) => kind === type)),
  );
  return options.length === 1 ? options[0].schema : union;
}

/** A schema's name in messages, as `Event.value`. */
export function nameOfSchema(name: string, { members, path }: SchemaUse): string {
  const steps = [...members, ...path].map((step) => {
    if (typeof step !== "object") return typeof step === "number" ? `[${step}]` : `.${step}`;
    return "keys" in step ? "" : "record" in step && step.record === "key" ? "[key]" : "[…]";
  });
  return name + steps.join("");
}
