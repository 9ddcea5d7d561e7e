import { isPlainObject } from "../../../lib/define/literal.ts";
import type { ExpectedType } from "../../../lib/macros/define-macro.ts";
import { logCaught } from "../../../model/debug.ts";
import { type Expected, type Member, takesAsWritten } from "../../../model/expected-type.ts";
import { abbreviate } from "../../../model/problem.ts";
import { spanOf } from "../../../model/span.ts";
import type { Task, TaskProblem, TaskResult } from "../protocol.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { noteRunning } from "./progress.ts";
import { type Attempt, Converter, isThenable, untilSettled } from "./run-handler.ts";
import { NotData, serialise } from "./serialise.ts";
import { describeThrown, nestedProblem, pointedError, PointedError, splitThrown } from "./thrown.ts";
import { toLiteral, valueBehind } from "./to-literal.ts";

type Expand = Task & { op: "expand" };

/** Runs one macro call. */
export function expandTask(task: Expand, unit: LoadedUnit): TaskResult | Promise<TaskResult> {
  const converter = new Converter(task.units);
  let awaited: (() => unknown) | undefined;
  return untilSettled((attempt) => {
    let data: unknown;
    try {
      noteRunning(unit.id, task.call);
      const expected = task.expected && expectedType(task.expected, converter, attempt);
      data = awaited
        ? awaited()
        : unit.macro!.expand(task.args.map(toLiteral), { tagged: task.tagged, error: pointedError, expected });
      if (isThenable(data)) {
        const promised = Promise.allSettled([data]);
        attempt.pending.push(async () => {
          const [result] = await promised;
          // With a conversion pending or failed, the macro saw a stand-in, and runs again.
          if (attempt.pending.length > 1) return;
          awaited = () => {
            if (attempt.problems.length > 0) throw new Replay(attempt.problems);
            if (result.status === "rejected") throw result.reason;
            return result.value;
          };
        });
      } else if (attempt.problems.length === 0 && attempt.pending.length === 0) data = converter.finish(unit, data);
    } catch (error) {
      logCaught(`running ${task.name}`, error);
      if (error instanceof Replay) attempt.problems.push(...error.problems);
      else if (attempt.problems.length === 0)
        attempt.problems.push(...splitThrown(error).map((part) => thrownByMacro(part, task)));
    }
    return () => {
      const intos: number[] = [];
      const code = serialise(data, intos);
      return {
        code,
        intos: intos.length > 0 ? intos : undefined,
        data: isLiteral(data) ? { value: data } : undefined,
      };
    };
  });
}

/** Carries the problems that an async macro met after its first `await` into the last attempt. */
class Replay {
  readonly problems: readonly TaskProblem[];

  constructor(problems: readonly TaskProblem[]) {
    this.problems = problems;
  }
}

function isLiteral(data: unknown): boolean {
  if (typeof data !== "object" || data === null || data instanceof Uint8Array) return true;
  return (Array.isArray(data) || isPlainObject(data)) && Object.values(data).every(isLiteral);
}

function thrownByMacro(error: unknown, { name, unit }: Expand): TaskProblem {
  const blame = [[unit, name] as const];
  const nested = nestedProblem(error);
  if (nested) return { ...nested, message: `${name} cannot run: ${nested.message}`, blame };
  if (error instanceof NotData) {
    const message = `${name} returned ${error.message}, which cannot stand in a bundle. Return plain data, and build the value with into`;
    return { code: "bad-result", message, blame };
  }
  const { at, range, kind }: Partial<PointedError> = error instanceof PointedError ? error : {};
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
      throw Object.assign(new PointedError(message), { kind: "no-default" });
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
  const exact = members.filter((member) => member.kind === "exact");
  const zero = exact.find(({ value }) => !value) ?? (members.length === 1 ? exact[0] : undefined);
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
