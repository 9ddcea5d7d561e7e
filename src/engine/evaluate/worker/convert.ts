import { callHandler, fitToHandlers, type HandlerContext, type HandlerKind } from "../../../define/handlers.ts";
import type { Literal } from "../../../define/literal.ts";
import { takesAsWritten } from "../../matching.ts";
import { memo } from "../../memo.ts";
import type { DefinedMember, Definition, Expected, Member, Value } from "../../model.ts";
import { type Failure, keyOf, type Outcome, type Task, type UnitIds } from "../protocol.ts";
import { pointedError, splitThrown } from "./failures.ts";
import { plainData, toLiteral, valueBehind } from "./literals.ts";
import { type Loaded, units } from "./load.ts";
import { progress } from "./progress.ts";
import { refusal, rejection, spanOf } from "./refusals.ts";
import { validate } from "./schemas.ts";
import { serialise, StandIn } from "./serialise.ts";

/** What went wrong or is still under way in one attempt. Work goes on past both, so that all failures show. */
export interface Attempt {
  readonly failures: Failure[];
  readonly pending: (() => Promise<void>)[];
}

interface Settled {
  readonly data: unknown;
  readonly failures: readonly Failure[];
}

/** One call of a handler, which is the attempt for the parts that it converts. */
interface Call extends Attempt {
  readonly value: Value;
  readonly member: DefinedMember;
  readonly definition: Definition;
  readonly unit: Loaded;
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
  handling(value: Value, members: readonly Member[]): readonly DefinedMember[] {
    if (members.length === 1) return this.#handles(members[0], value) ? (members as DefinedMember[]) : [];
    const able = members.filter((member) => this.#handles(member, value));
    // A whole float goes to an `integer` handler only for want of a `float` one, in a union too.
    const exact = able.length > 1 ? able.filter((member) => this.#has(member)(value.kind as HandlerKind)) : able;
    return value.kind === "float" && exact.length > 0 ? exact : able;
  }

  convert(value: Value, expected: Expected, attempt: Attempt): unknown {
    if (value.form?.is === "cast" && value.form.forced) return plainData(value);
    const taker = takerOf(value, expected);
    if (taker) return plainData(value, (child, step) => this.#part(child, partOf(taker, step), attempt));
    const able = this.handling(value, expected.members);
    const member = able[0];
    if (able.length !== 1 || (member.definitions.length > 1 && !member.definitions[0].lenient)) {
      attempt.failures.push(this.#refusal(value, expected, able));
      return Symbol("failed");
    }
    const { definitions } = member;
    const first = this.#apply(value, member, definitions[0], attempt);
    const others =
      definitions.length > 1 && definitions.slice(1).map((each) => this.#apply(value, member, each, attempt));
    this.chosen = member;
    if (others && !others.every((other) => agree(first, other)))
      attempt.failures.push(this.#refusal(value, expected, able));
    else first?.failures.forEach((failure) => attempt.failures.push(failure));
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

  #handles(member: Member, value: Value): member is DefinedMember {
    return member.kind === "defined" && !!fitToHandlers(value as unknown as Literal, this.#has(member));
  }

  #has({ definitions }: DefinedMember): Loaded["has"] {
    return this.unitOf(definitions[0]).has;
  }

  #refusal(value: Value, expected: Expected, takers: readonly DefinedMember[]): Failure {
    return { ...refusal(value, expected, takers, (definition) => this.unitOf(definition)), at: spanOf(value) };
  }

  /** Undefined until the handler has settled. */
  #apply(value: Value, member: DefinedMember, definition: Definition, outer: Attempt): Settled | undefined {
    const unit = this.unitOf(definition);
    const call: Call = { value, member, definition, unit, failures: [], pending: [] };
    const known = this.#settled?.get(value)?.get(keyOfCall(call));
    if (known) return known;
    progress.enter(unit.id, value);
    let result: unknown;
    let threw = false;
    try {
      result = unit.literal ? this.#call(call) : validate(unit, definition, value);
    } catch (error) {
      result = error;
      threw = true;
    }
    if (!threw && isThenable(result)) return void outer.pending.push(this.#waitFor(call, result));
    const settled = this.#settle(call, result, threw);
    call.pending.forEach((wait) => outer.pending.push(wait));
    // Once the whole literal has settled, no attempt follows.
    if (value !== this.#whole || member.definitions.length > 1) this.#keep(call, settled);
    return settled;
  }

  #waitFor(call: Call, result: PromiseLike<unknown>): () => Promise<void> {
    const promised = Promise.allSettled([result]);
    return async () => {
      progress.enter(call.unit.id, call.value);
      const [outcome] = await promised;
      const threw = outcome.status === "rejected";
      this.#keep(call, this.#settle(call, threw ? outcome.reason : outcome.value, threw));
      for (const wait of call.pending) await wait();
    };
  }

  #settle({ value, member, unit, failures, pending }: Call, result: unknown, threw: boolean): Settled | undefined {
    if (pending.length > 0) return undefined;
    // What a handler says of a stand-in for a failed element is noise.
    if (failures.length > 0) return { data: undefined, failures };
    try {
      if (threw) throw result;
      return { data: this.finish(unit, result), failures };
    } catch (error) {
      return { data: undefined, failures: splitThrown(error).map((part) => rejection(part, value, member.name, unit)) };
    }
  }

  #keep(call: Call, settled: Settled | undefined): void {
    if (settled) memo((this.#settled ??= new Map()), call.value, () => new Map()).set(keyOfCall(call), settled);
  }

  #call(call: Call): unknown {
    const { value, member, unit } = call;
    const context: HandlerContext = {
      typeArguments: member.typeArguments.map(typeArgumentOf),
      error: pointedError,
      convert: (literal, index) => {
        const part = valueBehind(literal) ?? ({ ...value, children: undefined, ...literal } as Value);
        const data = this.#part(part, member.typeArguments[index], call);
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
  if (members.length === 1) return takesAsWritten(members[0], value) ? members[0] : undefined;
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

function keyOfCall({ unit, member, definition }: Call): string {
  return definition.schema ? `${unit.id} ${definition.members} ${definition.schema}` : `${unit.id} ${member.name}`;
}

/** Whether two schemas of one type make the same of a literal, as far as they have settled. */
function agree(first: Settled | undefined, other: Settled | undefined): boolean {
  if (!first || !other) return true;
  if (first.failures.length > 0) return other.failures.length > 0;
  return other.failures.length === 0 && serialise(first.data, []) === serialise(other.data, []);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}
