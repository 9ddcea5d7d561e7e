import { callHandler, fitToHandlers, type HandlerContext, type HandlerKind } from "../../../lib/define/handlers.ts";
import type { Literal } from "../../../lib/define/literal.ts";
import { logCaught } from "../../../model/debug.ts";
import { declarationKey, type Definition } from "../../../model/definition.ts";
import { type DefinedMember, type Expected, type Member, type OwnType } from "../../../model/expected-type.ts";
import { withoutLastResorts } from "../../../model/last-resort.ts";
import { memo } from "../../../model/memo.ts";
import { abbreviate } from "../../../model/problem.ts";
import { spanOf } from "../../../model/span.ts";
import { firstExpression, type Value } from "../../../model/value.ts";
import type { Task, TaskProblem, TaskResult, UnitIds } from "../protocol.ts";
import { type LoadedUnit, units } from "./load-unit.ts";
import { ANYTHING, plainParts, takerOf, takesOwnType } from "./plain-parts.ts";
import { noTakerProblem, thrownProblem } from "./problems.ts";
import { noteRunning } from "./progress.ts";
import { narrowBySchemas, runSchemas, type SchemaTask } from "./run-schema.ts";
import { serialise, StandIn } from "./serialise.ts";
import { pointedError, splitThrown } from "./thrown.ts";
import { plainData, toLiteral, valueBehind } from "./to-literal.ts";

/** What went wrong or is still under way in one attempt. Work goes on past both, so that all problems show. */
export interface Attempt {
  readonly problems: TaskProblem[];
  readonly pending: (() => Promise<void>)[];
}

interface Settled {
  readonly data: unknown;
  readonly problems: readonly TaskProblem[];
}

/** One call of a handler, which is the attempt for the parts that it converts. */
interface Call extends Attempt {
  readonly value: Value;
  readonly member: DefinedMember;
  readonly definition: Definition;
  readonly unit: LoadedUnit;
}

/**
 * Converts literals for one task. `convert` in a handler is synchronous, though an element's handler may not be, so
 * an attempt that meets a promise is repeated once that has settled.
 */
export class Converter {
  readonly #units: UnitIds | undefined;
  readonly #own: ReadonlyMap<string, OwnType>;
  readonly #settled = new Map<Value, Map<DefinedMember, Settled>>();
  readonly #standIns = new Map<string, StandIn>();
  /** The member that took the outermost literal. */
  chosen: DefinedMember | undefined;
  readonly warnings: TaskProblem[] = [];

  constructor(units: UnitIds | undefined, own: readonly OwnType[] = []) {
    this.#own = new Map(own.map((part) => [`${part.start} ${part.end}`, part]));
    this.#units = units;
  }

  unitOf(definition: Definition): LoadedUnit {
    return units.get(this.#units!.get(declarationKey(definition))!)!;
  }

  #finishedValueOf(part: Value, attempt: Attempt): { readonly data: unknown } | undefined {
    const own = this.#own.get(`${part.start} ${part.end}`);
    if (own && !own.finished) {
      const data = this.#convertTo(part, own.expected, attempt);
      return typeof data === "symbol" ? undefined : { data };
    }
    return own || (part.form?.is === "cast" && part.form.forced)
      ? { data: part.computed ?? plainData(part) }
      : undefined;
  }

  /** The defined members that have a handler for a literal. */
  handling(value: Value, members: readonly Member[]): readonly DefinedMember[] {
    const all = members.filter((member) => this.#handles(member, value));
    const preferred = withoutLastResorts(all);
    const able = narrowBySchemas(value, preferred.length > 0 ? preferred : all);
    // A whole float goes to an `integer` handler only for want of a `float` one, in a union too.
    const exact = able.length > 1 ? able.filter((member) => this.#has(member)(value.kind as HandlerKind)) : able;
    return value.kind === "float" && exact.length > 0 ? exact : able;
  }

  convert(value: Value, expected: Expected, attempt: Attempt): unknown {
    const own = this.#own.get(`${value.start} ${value.end}`);
    const forced = value.form?.is === "cast" && value.form.forced;
    if (!own) return forced ? this.#convertTo(value, ANYTHING, attempt) : this.#convertTo(value, expected, attempt);
    const data = own.finished ? (value.computed ?? plainData(value)) : this.#convertTo(value, own.expected, attempt);
    if (forced || typeof data === "symbol" || takesOwnType(expected, own.expected, data)) return data;
    // The one type may be narrower than the other, with a definition of its own.
    const other = this.#convertTo(value, expected, attempt);
    if (typeof other !== "symbol" && serialise(other, []) !== serialise(data, []))
      attempt.problems.push({
        code: "invalid",
        at: spanOf(value),
        message: `${abbreviate(value.raw)} has the type ${own.expected.name}, where ${expected.name} is expected`,
      });
    return data;
  }

  #convertTo(value: Value, expected: Expected, attempt: Attempt): unknown {
    const taker = takerOf(value, expected);
    if (taker)
      return plainParts(value, taker, expected, attempt.problems, (part, type) => this.convert(part, type, attempt));
    // The platform's collections pass each element on. Any other handler could read arithmetic as `undefined`.
    const inexact = firstExpression(value);
    const isCollection = (member: Member): boolean =>
      member.kind !== "defined" ||
      (member.typeArguments.length > 0 && member.definitions[0].file.endsWith("/platform.d.ts"));
    if (inexact && (inexact === value || !expected.members.every(isCollection))) {
      const message = `${abbreviate(inexact.raw)} is not a constant, but only a literal can become ${expected.name}: ${inexact.obstacle.detail}`;
      attempt.problems.push({ code: "not-constant", at: spanOf(inexact), message });
      return Symbol("failed");
    }
    const able = this.handling(value, expected.members);
    const member = able[0];
    if (able.length !== 1 || (member.definitions.length > 1 && !member.definitions[0].schema)) {
      attempt.problems.push(this.#noTakerProblem(value, expected, able));
      return Symbol("failed");
    }
    const first = this.#apply(value, member, member.definitions[0], attempt);
    this.chosen = member;
    first?.problems.forEach((problem) => attempt.problems.push(problem));
    return first && first.problems.length === 0 ? first.data : Symbol("unknown");
  }

  /** A handler's result as the program will get it. Equal results give one stand-in, so a `Set` can tell repeats. */
  finish(unit: LoadedUnit, data: unknown): unknown {
    const into = (unit.literal ?? unit.macro)?.into;
    const intos: number[] = [];
    const code = serialise(data, intos);
    if (!into) return data;
    return memo(this.#standIns, `${unit.id} ${intos} ${code}`, () => new StandIn(unit.id, data));
  }

  #schemaTask(call: Call): SchemaTask {
    return {
      unitOf: (definition) => this.unitOf(definition),
      finishedValueOf: (part) => this.#finishedValueOf(part, call),
      warnings: this.warnings,
    };
  }

  #handles(member: Member, value: Value): member is DefinedMember {
    return member.kind === "defined" && !!fitToHandlers(value as unknown as Literal, this.#has(member));
  }

  #has({ definitions }: DefinedMember): LoadedUnit["has"] {
    return this.unitOf(definitions[0]).has;
  }

  #noTakerProblem(value: Value, expected: Expected, takers: readonly DefinedMember[]): TaskProblem {
    return { ...noTakerProblem(value, expected, takers, (definition) => this.unitOf(definition)), at: spanOf(value) };
  }

  /** Undefined until the handler has settled. */
  #apply(value: Value, member: DefinedMember, definition: Definition, outer: Attempt): Settled | undefined {
    const unit = this.unitOf(definition);
    const call: Call = { value, member, definition, unit, problems: [], pending: [] };
    const known = this.#settled.get(value)?.get(member);
    if (known) return known;
    noteRunning(unit.id, value);
    let result: unknown;
    let threw = false;
    try {
      result = unit.literal ? this.#call(call) : runSchemas(value, member, this.#schemaTask(call));
    } catch (error) {
      logCaught(`running ${unit.name}`, error);
      result = error;
      threw = true;
    }
    if (!threw && isThenable(result)) return void outer.pending.push(this.#waitFor(call, result));
    const settled = this.#settle(call, result, threw);
    call.pending.forEach((wait) => outer.pending.push(wait));
    this.#keep(call, settled);
    return settled;
  }

  #waitFor(call: Call, result: PromiseLike<unknown>): () => Promise<void> {
    const promised = Promise.allSettled([result]);
    return async () => {
      noteRunning(call.unit.id, call.value);
      const [result] = await promised;
      const threw = result.status === "rejected";
      if (threw) logCaught(`running ${call.unit.name}`, result.reason);
      this.#keep(call, this.#settle(call, threw ? result.reason : result.value, threw));
      for (const wait of call.pending) await wait();
    };
  }

  #settle({ value, member, unit, problems, pending }: Call, result: unknown, threw: boolean): Settled | undefined {
    if (pending.length > 0) return undefined;
    // What a handler says of a stand-in for a failed element is noise.
    if (problems.length > 0) return { data: undefined, problems };
    const reject = (error: unknown): Settled => ({
      data: undefined,
      problems: splitThrown(error).map((part) => thrownProblem(part, value, member.name, unit)),
    });
    try {
      return threw ? reject(result) : { data: this.finish(unit, result), problems };
    } catch (error) {
      logCaught(`writing the result of ${unit.name}`, error);
      return reject(error);
    }
  }

  #keep(call: Call, settled: Settled | undefined): void {
    if (settled) memo(this.#settled, call.value, () => new Map()).set(call.member, settled);
  }

  #call(call: Call): unknown {
    const { value, member, unit } = call;
    const context: HandlerContext = {
      typeArguments: member.typeArguments.map(typeArgumentOf),
      error: pointedError,
      convert: (literal, index) => {
        const part = valueBehind(literal) ?? ({ ...value, children: undefined, ...literal } as Value);
        const data = this.convert(part, member.typeArguments[index] ?? ANYTHING, call);
        noteRunning(unit.id, value);
        return data;
      },
    };
    return callHandler(unit.literal!, fitToHandlers(toLiteral(value), this.#has(member))!, context);
  }
}

/** Converts one literal. */
export function convertTask({
  value,
  expected,
  own,
  units,
}: Task & { op: "convert" }): TaskResult | Promise<TaskResult> {
  const converter = new Converter(units, own);
  return untilSettled((attempt) => {
    const data = converter.convert(value, expected, attempt);
    return () => {
      const intos: number[] = [];
      const member = takerOf(value, expected) ? -1 : expected.members.indexOf(converter.chosen!);
      const warnings = converter.warnings.length > 0 ? converter.warnings : undefined;
      return { code: serialise(data, intos), intos: intos.length > 0 ? intos : undefined, member, warnings };
    };
  });
}

/** Repeats an attempt until nothing is pending, then calls the function that it returned. */
export function untilSettled(run: (attempt: Attempt) => () => TaskResult): TaskResult | Promise<TaskResult> {
  const attempt: Attempt = { problems: [], pending: [] };
  const succeed = run(attempt);
  if (attempt.pending.length === 0) return attempt.problems.length > 0 ? { problems: attempt.problems } : succeed();
  return (async () => {
    for (const wait of attempt.pending) await wait();
    return untilSettled(run);
  })();
}

function typeArgumentOf({ name, members }: Expected): unknown {
  return members.length === 1 && members[0].kind === "exact" ? members[0].value : { name };
}

/** Whether `await` would wait for a value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}
