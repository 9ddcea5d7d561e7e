import { describeMismatch } from "../../../lib/define/handlers.ts";
import type { Definition } from "../../../model/definition.ts";
import type { DefinedMember, Expected } from "../../../model/expected-type.ts";
import { abbreviate } from "../../../model/problem.ts";
import { spanOf } from "../../../model/span.ts";
import type { Value } from "../../../model/value.ts";
import type { TaskProblem } from "../protocol.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { NotData } from "./serialise.ts";
import { describeThrown, nestedProblem, PointedError } from "./thrown.ts";
import { toLiteral } from "./to-literal.ts";

/** Why no one definition can be given a literal. `takers` are the members that have a handler for it. */
export function noTakerProblem(
  value: Value,
  expected: Expected,
  takers: readonly DefinedMember[],
  unitOf: (definition: Definition) => LoadedUnit,
): TaskProblem {
  const raw = abbreviate(value.raw);
  const defined = takers.length > 0 ? takers : expected.members.filter((member) => member.kind === "defined");
  const blame = defined.flatMap(({ definitions, name }) =>
    definitions.map((definition) => [unitOf(definition).id, name] as const),
  );
  const names = defined.map(({ name }) => name);
  if (takers.length > 1) {
    return {
      code: "ambiguous",
      blame,
      message: `${raw} could be ${names.join(" or ")}. Say which with a cast, as in ${raw} as ${names[0]}`,
    };
  }
  if (takers.length === 1) {
    const both = defined[0].definitions.map(({ name }) => name).join(" and ");
    return {
      code: "duplicate-definition",
      blame,
      message: `${raw} needs ${names[0]}, which has more than one definition: ${both}. Keep one`,
    };
  }
  if (defined.length === 0) return { code: "invalid", message: `${raw} is not a valid ${expected.name}` };
  const reason = describeMismatch(toLiteral(value), (kind) =>
    defined.some((member) => unitOf(member.definitions[0]).has(kind)),
  );
  return { code: "no-handler", blame, message: `${raw} is not a valid ${names.join(" or ")}: ${reason}` };
}

/** What a definition threw for a literal, or what is wrong with its result. */
export function thrownProblem(error: unknown, value: Value, type: string, unit: LoadedUnit): TaskProblem {
  const pointed = error instanceof PointedError ? error : undefined;
  const blame = (pointed?.units ?? [unit.id]).map((id) => [id, type] as const);
  const part = pointed?.at ?? value;
  const raw = abbreviate(part.raw);
  const at = spanOf(part);
  const nested = nestedProblem(error);
  if (nested) return { ...nested, message: `${raw} cannot be checked as ${type}: ${nested.message}`, at, blame };
  if (error instanceof NotData) {
    const message = `${unit.name} returned ${error.message} for ${raw}, which cannot stand in a bundle. Return plain data, and build the value with into`;
    return { code: "bad-result", message, at, blame };
  }
  const reason = error instanceof Error ? describeThrown(error) : `${unit.name} threw ${describeThrown(error)}`;
  if (!unit.literal && !unit.macro && pointed?.kind)
    return { code: pointed.kind, message: `${raw} cannot be checked as ${type}: ${reason}`, at, blame };
  const subject = part === value ? type : `${type} element`;
  return {
    code: pointed?.kind ?? "invalid",
    message: `${raw} is not a valid ${subject}: ${reason}`,
    at,
    range: pointed?.range,
    blame,
  };
}
