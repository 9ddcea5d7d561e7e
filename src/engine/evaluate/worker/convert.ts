import {
  callHandler,
  describeMismatch,
  fitToHandlers,
  type HandlerContext,
  type HandlerKind,
} from "../../../define/handlers.ts";
import type { Literal } from "../../../define/literal.ts";
import { abbreviate } from "../../diagnostics.ts";
import { takesAsWritten } from "../../matching.ts";
import { memo } from "../../memo.ts";
import type { DefinedMember, Definition, Expected, Member, Value } from "../../model.ts";
import { type Failure, keyOf, type Outcome, type Task, type UnitIds } from "../protocol.ts";
import { describeThrown, nestedFailure, Pointed, pointedError, splitThrown } from "./failures.ts";
import { plainData, toLiteral, valueBehind } from "./literals.ts";
import { type Loaded, units } from "./load.ts";
import { progress } from "./progress.ts";
import { validate } from "./schemas.ts";
import { NotData, serialise, StandIn } from "./serialise.ts";

/** What went wrong or is still under way in one attempt. Work goes on past both, so that all failures show. */
export interface Attempt {
  readonly failures: Failure[];
  readonly pending: (() => Promise<void>)[];
}

interface Settled {
  readonly data: unknown;
  readonly failures: readonly Failure[];
}

let last: { readonly definition: Definition; readonly ids: UnitIds | undefined; readonly unit: Loaded } | undefined;

/**
 * Converts literals for one task. `convert` in a handler is synchronous, though an element's handler may not be, so
 * an attempt that meets a promise is repeated once that has settled.
 */
export class Converter {
  readonly #units: UnitIds | undefined;
  readonly #whole: Value | undefined;
  #settled: Map<Value, Map<string, Settled>> | undefined;
  #standIns: Map<string, StandIn> | undefined;
  /** The member that took the outermost literal. */
  chosen: DefinedMember | undefined;

  /** `whole` is the task's one literal, if it has only one. */
  constructor(units: UnitIds | undefined, whole?: Value) {
    this.#whole = whole;
    this.#units = units;
  }

  unitOf(definition: Definition): Loaded {
    // The tasks of a batch share these objects, and come in long runs for one type.
    if (last?.definition !== definition || last.ids !== this.#units)
      last = { definition, ids: this.#units, unit: units.get(this.#units!.get(keyOf(definition))!)! };
    return last.unit;
  }

  /** The defined members that have a handler for a literal. */
  handling(value: Value, members: readonly Member[]): DefinedMember[] {
    const literal = value as unknown as Literal;
    const able = members.filter(
      (member): member is DefinedMember => member.kind === "defined" && !!fitToHandlers(literal, this.#has(member)),
    );
    // A whole float goes to an `integer` handler only for want of a `float` one, in a union too.
    const exact = able.length > 1 ? able.filter((member) => this.#has(member)(value.kind as HandlerKind)) : able;
    return value.kind === "float" && exact.length > 0 ? exact : able;
  }

  convert(value: Value, expected: Expected, attempt: Attempt): unknown {
    if (value.form?.is === "cast" && value.form.forced) return plainData(value);
    const taker = takerOf(value, expected);
    if (taker) return plainData(value, (child, step) => this.#part(child, partOf(taker, step), attempt));
    const [member, ...rivals] = this.handling(value, expected.members);
    if (!member || rivals.length > 0 || (member.definitions.length > 1 && !member.definitions[0].lenient)) {
      attempt.failures.push({
        ...this.#refusal(value, expected, member ? [member, ...rivals] : []),
        at: spanOf(value),
      });
      return Symbol("failed");
    }
    const [first, ...others] = member.definitions.map((definition) => this.#apply(value, member, definition, attempt));
    this.chosen = member;
    const same = (other: Settled | undefined): boolean =>
      !other ||
      !first ||
      (first.failures.length > 0
        ? other.failures.length > 0
        : other.failures.length === 0 && serialise(first.data, []) === serialise(other.data, []));
    if (!others.every(same)) attempt.failures.push({ ...this.#refusal(value, expected, [member]), at: spanOf(value) });
    else if (first) for (const failure of first.failures) attempt.failures.push(failure);
    return first && first.failures.length === 0 ? first.data : Symbol("unknown");
  }

  /** A handler's result as the program will get it. Equal results give one stand-in, so a `Set` can tell repeats. */
  finish(unit: Loaded, data: unknown): unknown {
    const into = (unit.literal ?? unit.macro)?.into;
    if (!into && (typeof data === "number" || (typeof data === "string" && data.length < 1000))) return data;
    const builders: number[] = [];
    const code = serialise(data, builders);
    if (!into) return data;
    return memo((this.#standIns ??= new Map()), `${unit.id} ${builders} ${code}`, () => new StandIn(unit.id, data));
  }

  #part(child: Value, expected: Expected | undefined, attempt: Attempt): unknown {
    return expected ? this.convert(child, expected, attempt) : plainData(child);
  }

  #has({ definitions }: DefinedMember): (kind: HandlerKind) => boolean {
    const { literal } = this.unitOf(definitions[0]);
    return (kind) => (literal ? literal[kind] !== undefined : !/^(?:null|undefined|bytes)$/.test(kind));
  }

  #refusal(value: Value, expected: Expected, takers: readonly DefinedMember[]): Failure {
    const raw = abbreviate(value.raw);
    const defined = takers.length > 0 ? takers : expected.members.filter((member) => member.kind === "defined");
    const blame = defined.flatMap(({ definitions, name }) =>
      definitions.map((definition) => [this.unitOf(definition).id, name] as const),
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
    const reason = describeMismatch(toLiteral(value), (kind) => defined.some((member) => this.#has(member)(kind)));
    return { code: "no-handler", blame, message: `${raw} is not a valid ${names.join(" or ")}: ${reason}` };
  }

  /** Undefined until the handler has settled. */
  #apply(value: Value, member: DefinedMember, definition: Definition, outer: Attempt): Settled | undefined {
    const unit = this.unitOf(definition);
    const key = definition.schema
      ? `${unit.id} ${definition.members} ${definition.schema}`
      : `${unit.id} ${member.name}`;
    const known = this.#settled?.get(value)?.get(key);
    if (known) return known;
    const inner: Attempt = { failures: [], pending: [] };
    const settle = (produce: () => unknown): Settled | undefined => {
      let data: unknown;
      let failures: readonly Failure[] = inner.failures;
      try {
        const result = produce();
        if (failures.length === 0 && inner.pending.length === 0) data = this.finish(unit, result);
      } catch (error) {
        // What a handler says of a stand-in for a failed element is noise.
        if (failures.length === 0)
          failures = splitThrown(error).map((part) => rejection(part, value, member.name, unit));
      }
      return inner.pending.length > 0 ? undefined : { data, failures };
    };
    const keep = (settled: Settled | undefined): void => {
      if (settled) memo((this.#settled ??= new Map()), value, () => new Map()).set(key, settled);
    };
    progress.enter(unit.id, value);
    let result: unknown;
    let produce = (): unknown => result;
    try {
      result = unit.literal ? this.#call(unit, value, member, inner) : validate(unit, definition, value);
    } catch (error) {
      produce = () => rethrow(error);
    }
    if (!isThenable(result)) {
      const settled = settle(produce);
      for (const wait of inner.pending) outer.pending.push(wait);
      // Once the whole literal has settled, no attempt follows.
      if (value !== this.#whole || member.definitions.length > 1) keep(settled);
      return settled;
    }
    const promised = Promise.allSettled([result]);
    outer.pending.push(async () => {
      progress.enter(unit.id, value);
      const [outcome] = await promised;
      keep(settle(() => (outcome.status === "fulfilled" ? outcome.value : rethrow(outcome.reason))));
      for (const wait of inner.pending) await wait();
    });
    return undefined;
  }

  #call(unit: Loaded, value: Value, member: DefinedMember, attempt: Attempt): unknown {
    const context: HandlerContext = {
      typeArguments: member.typeArguments.map(typeArgumentOf),
      error: pointedError,
      convert: (literal, index) => {
        const part = valueBehind(literal) ?? ({ ...value, children: undefined, ...literal } as Value);
        const data = this.#part(part, member.typeArguments[index], attempt);
        progress.enter(unit.id, value);
        return data;
      },
    };
    return callHandler(unit.literal!, fitToHandlers(toLiteral(value), this.#has(member))!, context);
  }
}

export function convertTask({ value, expected, units }: Task & { op: "convert" }): Outcome | Promise<Outcome> {
  const converter = new Converter(units, value);
  return untilSettled((attempt) => {
    const data = converter.convert(value, expected, attempt);
    return () => {
      const builders: number[] = [];
      const member = takerOf(value, expected) ? -1 : expected.members.indexOf(converter.chosen!);
      return { code: serialise(data, builders), builders: builders.length > 0 ? builders : undefined, member };
    };
  });
}

/** Repeats an attempt until nothing is pending, then calls the function that it returned. */
export function untilSettled(run: (attempt: Attempt) => () => Outcome): Outcome | Promise<Outcome> {
  const attempt: Attempt = { failures: [], pending: [] };
  const succeed = run(attempt);
  if (attempt.pending.length === 0) return attempt.failures.length > 0 ? { failures: attempt.failures } : succeed();
  return (async () => {
    for (const wait of attempt.pending) await wait();
    return untilSettled(run);
  })();
}

/** The member that takes a literal as written. Among objects, the one whose discriminants match. */
function takerOf(value: Value, { members }: Expected): Member | undefined {
  const takers = members.filter((member) => takesAsWritten(member, value));
  if (takers.length < 2 || !value.children) return takers[0];
  const fits = (member: Member): boolean =>
    value.children!.every((child, index) => {
      const part = partOf(member, (value.keys?.[index].value as string | undefined) ?? index);
      return (
        member.kind === "any" || part?.members.some((inner) => inner.kind === "defined" || takesAsWritten(inner, child))
      );
    });
  return takers.find(fits) ?? takers[0];
}

function partOf(member: Member, step: string | number): Expected | undefined {
  if (member.kind === "array") return member.elements[step as number] ?? member.rest;
  return member.kind === "object" ? (member.properties.get(step as string) ?? member.index) : undefined;
}

function typeArgumentOf({ name, members }: Expected): unknown {
  return members.length === 1 && members[0].kind === "unit" ? members[0].value : { name };
}

function rejection(error: unknown, value: Value, type: string, unit: Loaded): Failure {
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

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

function rethrow(error: unknown): never {
  throw error;
}
