import { isPlainObject } from "../../../define/literal.ts";
import type { ExpectedType } from "../../../macros/define-macro.ts";
import { abbreviate } from "../../diagnostics.ts";
import { takesAsWritten } from "../../matching.ts";
import type { Expected, Member } from "../../model.ts";
import type { Failure, Outcome, Task } from "../protocol.ts";
import { type Attempt, Converter, isThenable, untilSettled } from "./convert.ts";
import { describeThrown, nestedFailure, Pointed, pointedError, splitThrown } from "./failures.ts";
import { toLiteral, valueBehind } from "./literals.ts";
import type { Loaded } from "./load.ts";
import { spanOf } from "./refusals.ts";
import { progress } from "./progress.ts";
import { NotData, serialise } from "./serialise.ts";

type Expand = Task & { op: "expand" };

export function expandTask(task: Expand, unit: Loaded): Outcome | Promise<Outcome> {
  const converter = new Converter(task.units);
  let awaited: (() => unknown) | undefined;
  return untilSettled((attempt) => {
    let data: unknown;
    try {
      progress.enter(unit.id, task.call);
      const expected = task.expected && expectedType(task.expected, converter, attempt);
      data = awaited
        ? awaited()
        : unit.macro!.expand(task.args.map(toLiteral), { tagged: task.tagged, error: pointedError, expected });
      if (isThenable(data)) {
        const promised = Promise.allSettled([data]);
        attempt.pending.push(async () => {
          const [outcome] = await promised;
          // With a conversion pending or failed, the macro saw a stand-in, and runs again.
          if (attempt.pending.length > 1) return;
          awaited = () => {
            if (attempt.failures.length > 0) throw new Replay(attempt.failures);
            if (outcome.status === "rejected") throw outcome.reason;
            return outcome.value;
          };
        });
      } else if (attempt.failures.length === 0 && attempt.pending.length === 0) data = converter.finish(unit, data);
    } catch (error) {
      if (error instanceof Replay) attempt.failures.push(...error.failures);
      else if (attempt.failures.length === 0)
        attempt.failures.push(...splitThrown(error).map((part) => rejection(part, task)));
    }
    return () => {
      const builders: number[] = [];
      const code = serialise(data, builders);
      return {
        code,
        builders: builders.length > 0 ? builders : undefined,
        data: isLiteral(data) ? { value: data } : undefined,
      };
    };
  });
}

/** Carries the failures that an async macro met after its first `await` into the last attempt. */
class Replay {
  readonly failures: readonly Failure[];

  constructor(failures: readonly Failure[]) {
    this.failures = failures;
  }
}

function isLiteral(data: unknown): boolean {
  if (typeof data !== "object" || data === null || data instanceof Uint8Array) return true;
  return (Array.isArray(data) || isPlainObject(data)) && Object.values(data).every(isLiteral);
}

function rejection(error: unknown, { name, unit }: Expand): Failure {
  const blame = [[unit, name] as const];
  const nested = nestedFailure(error);
  if (nested) return { ...nested, message: `${name} cannot run: ${nested.message}`, blame };
  if (error instanceof NotData) {
    const message = `${name} returned ${error.message}, which cannot stand in a bundle. Return plain data, and build the value with into`;
    return { code: "bad-result", message, blame };
  }
  const { at, range, kind }: Partial<Pointed> = error instanceof Pointed ? error : {};
  const reason = describeThrown(error);
  if (kind) return { code: kind, message: reason };
  const subject = at
    ? `${abbreviate(at.raw)} is not a valid argument of ${name}`
    : `this is not a valid call of ${name}`;
  return { code: "invalid", message: `${subject}: ${reason}`, at: at && spanOf(at), range, blame };
}

function expectedType(expected: Expected, converter: Converter, attempt: Attempt): ExpectedType {
  return {
    name: expected.name,
    takes(literal) {
      const value = valueBehind(literal)!;
      return (
        expected.members.some((member) => takesAsWritten(member, value)) ||
        converter.handling(value, expected.members).length > 0
      );
    },
    convert: (literal) => converter.convert(valueBehind(literal)!, expected, attempt),
    default() {
      const found = defaultOf(expected, converter);
      if (found) return found.data;
      const message = `${expected.name} has no default value. Allow undefined, or give its definition a default`;
      throw Object.assign(new Pointed(message), { kind: "no-default" });
    },
  };
}

const ZEROS = { undefined: undefined, number: 0, bigint: 0n, boolean: false, string: "", null: null };

function defaultOf({ members }: Expected, converter: Converter): { data: unknown } | undefined {
  for (const [of, data] of Object.entries(ZEROS)) {
    if (members.some((member) => (member.kind === "primitive" && member.of === of) || member.kind === "any"))
      return { data };
  }
  // Of `1 | 2` neither is the default, but a lone literal type has only one value.
  const units = members.filter((member) => member.kind === "unit");
  const zero = units.find(({ value }) => !value) ?? (members.length === 1 ? units[0] : undefined);
  if (zero) return { data: zero.value };
  for (const member of members) {
    const found = defaultOfMember(member, converter);
    if (found) return found;
  }
  return undefined;
}

function defaultOfMember(member: Member, converter: Converter): { data: unknown } | undefined {
  const all = (parts: readonly (Expected | undefined)[]): unknown[] | undefined => {
    const found = parts.map((part) => part && defaultOf(part, converter));
    return found.every((part) => part !== undefined) ? found.map(({ data }) => data) : undefined;
  };
  if (member.kind === "defined") {
    const unit = converter.unitOf(member.definitions[0]);
    return unit.literal && "default" in unit.literal
      ? { data: converter.finish(unit, unit.literal.default) }
      : undefined;
  }
  if (member.kind === "array") {
    const data = all(Array.from({ length: member.required }, (_, index) => member.elements[index]));
    return data && { data };
  }
  if (member.kind !== "object" || member.nominal) return undefined;
  const values = all(member.required.map((name) => member.properties.get(name)));
  return values && { data: Object.fromEntries(member.required.map((name, index) => [name, values[index]])) };
}
