import { describeMismatch } from "../../../define/handlers.ts";
import { abbreviate } from "../../diagnostics.ts";
import type { DefinedMember, Definition, Expected, Value } from "../../model.ts";
import type { Failure } from "../protocol.ts";
import { describeThrown, nestedFailure, Pointed } from "./failures.ts";
import { toLiteral } from "./literals.ts";
import type { Loaded } from "./load.ts";
import { NotData } from "./serialise.ts";

/** Why no one definition can be given a literal. `takers` are the members that have a handler for it. */
export function refusal(
  value: Value,
  expected: Expected,
  takers: readonly DefinedMember[],
  unitOf: (definition: Definition) => Loaded,
): Failure {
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
export function rejection(error: unknown, value: Value, type: string, unit: Loaded): Failure {
  const blame = [[unit.id, type] as const];
  const pointed = error instanceof Pointed ? error : undefined;
  const part = pointed?.at ?? value;
  const raw = abbreviate(part.raw);
  const at = spanOf(part);
  const nested = nestedFailure(error);
  if (nested) return { ...nested, message: `${raw} cannot be checked as ${type}: ${nested.message}`, at, blame };
  if (error instanceof NotData) {
    const message = `${unit.name} returned ${error.message} for ${raw}, which cannot stand in a bundle. Return plain data, and build the value with into`;
    return { code: "bad-result", message, at, blame };
  }
  const reason = error instanceof Error ? describeThrown(error) : `${unit.name} threw ${describeThrown(error)}`;
  const subject = part === value ? type : `${type} element`;
  return {
    code: pointed?.kind ?? "invalid",
    message: `${raw} is not a valid ${subject}: ${reason}`,
    at,
    range: pointed?.range,
    blame,
  };
}

export const spanOf = ({ start, end }: Value): Failure["at"] => ({ start, end });
