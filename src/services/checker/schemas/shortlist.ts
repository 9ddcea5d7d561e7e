import { DATA_KINDS, mayTake } from "../../../model/data-kinds.ts";
import type { DataKind, Definition, SchemaUse } from "../../../model/definition.ts";
import { memo } from "../../../model/memo.ts";
import type { WrittenType } from "./written-type.ts";

/** A definition that is a schema. */
export type SchemaDefinition = Definition & { readonly schema: SchemaUse };

/** The lower the better. A dependency's schema has `installed` added, and so comes after all of the project's. */
export const RANK = { writtenField: 0, written: 1, inferred: 2, whole: 3, renamed: 4, part: 5, installed: 4 } as const;

/** Whether a written type comes from a schema. */
export function comesFrom({ values }: WrittenType, { file, name, schema }: SchemaDefinition): boolean {
  return values.some(
    (value) =>
      value.file === file && value.name === name && schema.members.every((key, index) => value.members[index] === key),
  );
}

/** Puts first the schemas that a literal's type is written with, and among parts those under the literal's own key. */
export function preferWritten(
  candidates: readonly SchemaDefinition[],
  written: WrittenType,
  key: string | undefined,
): SchemaDefinition[] {
  const keys = [key, ...written.values.map(({ members }) => members.at(-1))];
  return candidates.map((candidate) => {
    if (!comesFrom(written, candidate)) return candidate;
    const field = candidate.schema.path.findLast((step) => typeof step === "string");
    const rank = field !== undefined && keys.includes(field) ? RANK.writtenField : RANK.written;
    return { ...candidate, schema: { ...candidate.schema, rank } };
  });
}

/**
 * The schemas that are worth loading for literals of some kinds: for each brand the best, and the next best as far
 * as those may not take the literal or not be reached.
 */
export function shortlist(candidates: readonly SchemaDefinition[], kinds?: readonly DataKind[]): SchemaDefinition[] {
  const brands = new Map<number, SchemaDefinition[]>();
  for (const candidate of candidates.toSorted(
    (a, b) => a.schema.brand - b.schema.brand || a.schema.rank - b.schema.rank,
  ))
    memo(brands, candidate.schema.brand, () => []).push(candidate);
  return [...brands.values()].flatMap((all) => {
    const lastFor = (wanted: readonly DataKind[]): SchemaDefinition[] => {
      const takers = all.filter(({ schema }) => mayTake(schema.takes, wanted));
      const whole = takers.find(({ schema }) => schema.takes);
      // A part that cannot be reached is a dead end only when no other part is left.
      return takers.filter(({ schema }) => !whole || schema.rank <= whole.schema.rank);
    };
    const needed = all[0].schema.checksOnly
      ? []
      : kinds
        ? lastFor(kinds)
        : DATA_KINDS.flatMap((kind) => lastFor([kind]));
    return all.filter((each) => each.schema.rank === all[0].schema.rank || needed.includes(each));
  });
}
