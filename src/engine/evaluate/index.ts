import { type Literal, literalOf } from "../../define/literal.ts";
import { type Problem, Refusal } from "../diagnostics.ts";
import { candidatesFor, firstExpression, takesAsWritten } from "../matching.ts";
import { memo } from "../memo.ts";
import type {
  DefinedMember,
  Definition,
  Expected,
  MacroCall,
  Replacement,
  Slot,
  Span,
  TypedSite,
  Value,
} from "../model.ts";
import { firstUntyped } from "../typing/index.ts";
import { failureProblem, obstacleProblem } from "./problems.ts";
import { keyOf, type Outcome, type Success, type Traits, type UnitIds } from "./protocol.ts";
import type { Runner } from "./runner.ts";
import { Prepared, type Stack, type Units } from "./units.ts";

/** What one file's evaluation shares. */
export interface Occasion {
  readonly stack: Stack;
  /** Gains the files that the results rest on. */
  readonly dependencies: Set<string>;
}

export interface Evaluated {
  /** Absent when there are problems, or when the literal stays as it is. */
  readonly replacement?: Replacement;
  readonly problems: readonly Problem[];
  /** What made the value: its type or macro, and where that is defined. */
  readonly by?: {
    readonly name: string;
    readonly position?: string;
    readonly member?: DefinedMember;
    readonly macro?: true;
  };
}

export interface Expanded extends Evaluated {
  /** The result as a literal in the call's place. Absent when the call failed. */
  readonly value?: () => Value;
}

interface Needs {
  readonly all: readonly Prepared[];
  readonly broken: Prepared | undefined;
  readonly ids: UnitIds;
  /** Says all that the outcome for a primitive rests on, beside the literal. */
  readonly key: string;
}

const MAX_REMEMBERED = 200_000;

/** Runs handlers and macros for one file. */
export class Evaluator {
  readonly #units: Units;
  readonly #runner: Runner;
  readonly #occasion: Occasion;
  readonly #needs = new Map<Expected, Needs | Promise<Needs>>();
  readonly #prepared = new Map<string, Prepared | Promise<Prepared>>();

  constructor(units: Units, runner: Runner, occasion: Occasion) {
    this.#units = units;
    this.#runner = runner;
    this.#occasion = occasion;
  }

  prepare(declaration: MacroCall["macro"]): Prepared | Promise<Prepared> {
    return memo(this.#prepared, keyOf(declaration), () => {
      const note = (prepared: Prepared): Prepared => {
        for (const file of prepared.dependencies) this.#occasion.dependencies.add(file);
        return prepared;
      };
      const prepared = this.#units.prepare(declaration, this.#occasion.stack);
      return prepared instanceof Prepared ? note(prepared) : prepared.then(note);
    });
  }

  async convert({ site, expected, optional }: TypedSite, text: string): Promise<Evaluated> {
    const { value } = site;
    const variable = firstExpression(value);
    if (variable) {
      const why = site.spelling === "lit" ? "lit() needs one" : `only a literal can become ${expected.name}`;
      if (optional) return { problems: [] };
      // An object for a type that takes no objects is a plain type error, and so TypeScript's to report.
      if (variable !== value && site.spelling === "bare") {
        const takers = await Promise.all(
          candidatesFor(value, expected).map(({ definitions }) => this.prepare(definitions[0])),
        );
        if (takers.every(({ traits }) => traits && !traits.kinds.includes(value.kind as "array")))
          return { problems: [] };
      }
      return { problems: obstacleProblem(variable, text, why) };
    }
    const pending = this.#needsOf(expected);
    const needs = pending instanceof Promise ? await pending : pending;
    if (needs.broken) return { problems: [needs.broken.problemAt(site)] };
    const run = (): Promise<Outcome> =>
      this.#runner.run(
        { op: "convert", value: forHandlers(value), expected, units: needs.ids },
        needs.all.map(({ unit }) => unit!),
      );
    const { outcomes } = needs.all[0];
    if (outcomes.size > MAX_REMEMBERED) outcomes.clear();
    const simple = !value.children && value.kind !== "bytes";
    let outcome = await (simple
      ? memo(outcomes, `${needs.key} ${value.kind} ${value.value} ${value.raw}`, run)
      : run());
    if ("failures" in outcome) {
      const { failures } = outcome;
      if (optional && failures[0].code === "no-handler") return { problems: [] };
      this.#noteBroken(failures, needs.all);
      // A remembered outcome has the position of the literal that it was first asked for.
      return {
        problems: failures.map((failure) =>
          failureProblem(simple ? { ...failure, at: value } : failure, site, text, needs.all),
        ),
      };
    }
    outcome = outcome as Success;
    const found = expected.members[outcome.member!];
    const member = found?.kind === "defined" ? found : undefined;
    const position =
      member && needs.all.find(({ declaration }) => keyOf(declaration) === keyOf(member.definitions[0]))!.position;
    return {
      replacement: replacementOf(site, outcome, needs.all),
      problems: [],
      by: { name: member?.name ?? expected.name, position, member },
    };
  }

  /** `typeFor` gives the expected type for a macro that asks for it, and may throw a `Refusal`. */
  async expand(call: MacroCall, text: string, typeFor: () => Promise<Expected>): Promise<Expanded> {
    const found = this.prepare(call.macro);
    const macro = found instanceof Prepared ? found : await found;
    if (macro.failure) return { problems: [macro.problemAt(call)] };
    const { name, args, tagged } = call;
    const { expressions } = macro.traits!;
    const variables = args.flatMap(
      (argument) => (expressions ? firstUntyped(argument) : firstExpression(argument)) ?? [],
    );
    if (variables.length > 0) {
      const why = expressions ? `${name} needs one or a cast` : `${name} runs during the build and needs one`;
      return { problems: variables.flatMap((part) => obstacleProblem(part, text, why)) };
    }
    let expected: Expected | undefined;
    try {
      if (macro.traits!.typed) expected = await typeFor();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { problems: [{ start: call.start, end: call.end, code: error.code, message: error.message }] };
    }
    const needs = expected && (await this.#needsOf(expected));
    if (needs?.broken) return { problems: [needs.broken.problemAt(call)] };
    const all = [macro, ...(needs?.all ?? [])];
    const span = { start: call.start, end: call.end };
    const task = {
      op: "expand",
      unit: macro.unit!.id,
      name,
      call: span,
      args,
      tagged,
      expected,
      units: needs?.ids,
    } as const;
    const outcome = (await this.#runner.run(
      task,
      all.map(({ unit }) => unit!),
    )) as Exclude<Outcome, { traits: Traits }>;
    if ("failures" in outcome) {
      this.#noteBroken(outcome.failures, all);
      return { problems: outcome.failures.map((failure) => failureProblem(failure, call, text, all)) };
    }
    const { data } = outcome;
    const value = (): Value => {
      const literal = data && valueOf(literalOf(data.value), span);
      // A typed macro's result has its type already, so it is no literal to convert again.
      if (literal && (!expected || expected.members.some((member) => takesAsWritten(member, literal)))) return literal;
      const obstacle = { ...span, cause: "variable", detail: "its value is built at run time" } as const;
      return { ...span, kind: "expression", raw: text.slice(call.start, call.end), obstacle };
    };
    return {
      replacement: replacementOf(call, outcome, all),
      value,
      problems: [],
      by: { name, position: macro.position, macro: true },
    };
  }

  /** A unit that hung or crashed is loaded anew after the next change, as the cause may have been a passing one. */
  #noteBroken(failures: Extract<Outcome, { failures: unknown }>["failures"], all: readonly Prepared[]): void {
    for (const { code } of failures)
      if (code === "timeout" || code === "crash") for (const prepared of all) prepared.suspect = true;
  }

  #needsOf(expected: Expected): Needs | Promise<Needs> {
    return memo(this.#needs, expected, () => {
      const { definitions, key } = summaryOf(expected);
      const finish = (all: readonly Prepared[]): Needs => ({
        all,
        broken: all.find(({ failure }) => failure),
        ids: new Map(all.map(({ declaration, unit }) => [keyOf(declaration), unit?.id ?? 0])),
        key: `${all.map(({ unit }) => unit?.id)} ${key}`,
      });
      const all = definitions.map((definition) => this.prepare(definition));
      return all.every((prepared) => prepared instanceof Prepared) ? finish(all) : Promise.all(all).then(finish);
    });
  }
}

const summaries = new WeakMap<Expected, { definitions: Definition[]; key: string }>();

/** Every definition in a type's description, and a text that differs whenever the description does. */
function summaryOf(expected: Expected): { definitions: Definition[]; key: string } {
  return memo(summaries, expected, () => {
    const definitions = new Map<string, Definition>();
    const seen = new Set<Expected>();
    let key = "";
    const visit = (type: Expected | undefined): void => {
      if (!type || seen.has(type)) return;
      seen.add(type);
      for (const member of type.members) {
        if (member.kind === "defined") {
          for (const definition of member.definitions) definitions.set(keyOf(definition), definition);
          key += `|${member.name} ${member.definitions.map(({ schema, members }) => `${members} ${schema}`)}`;
          member.typeArguments.forEach(visit);
        } else if (member.kind === "array") [...member.elements, member.rest].forEach(visit);
        else if (member.kind === "object") [...member.properties.values(), member.index].forEach(visit);
        key +=
          member.kind === "unit"
            ? `|${typeof member.value} ${member.value}`
            : member.kind === "primitive"
              ? `|${member.of}`
              : `|${member.kind}`;
      }
    };
    visit(expected);
    return { definitions: [...definitions.values()], key };
  });
}

/** Leaves out how arithmetic was written, which can be a large tree and only tells that the result is a number. */
function forHandlers(value: Value): Value {
  return value.form?.is === "operator" ? { ...value, form: undefined } : value;
}

function replacementOf(
  { start, end, grammar }: Slot,
  { code, builders }: Success,
  units: readonly Prepared[],
): Replacement {
  return {
    start,
    end,
    grammar,
    code,
    builders: builders?.map((id) => units.find(({ unit }) => unit!.id === id)!.builder!()) ?? [],
  };
}

/** A macro's result as a literal that stands where the call does. */
function valueOf(literal: Literal, span: Span): Value {
  const { kind, raw } = literal;
  if (kind !== "array" && kind !== "object") {
    return {
      start: span.start,
      end: span.end,
      kind,
      raw,
      value: literal.value,
      big: literal.type === "bigint",
      decimal: kind === "float" ? literal.decimal : undefined,
    };
  }
  const parts = (literals: readonly Literal[]): Value[] => literals.map((part) => valueOf(part, span));
  return {
    ...span,
    kind,
    raw,
    children: parts(literal.children),
    keys: kind === "object" ? parts(literal.keys) : undefined,
  };
}
