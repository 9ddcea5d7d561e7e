import type { Problem } from "../diagnostics.ts";
import { memo } from "../memo.ts";
import type { Declaration, DefinedMember, Definition, Expected, Replacement, Slot } from "../model.ts";
import { type Failure, keyOf, type Outcome, type Success, type Unit, type UnitIds } from "./protocol.ts";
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

/** The loaded definitions that an expected type mentions. */
export interface Needs {
  readonly all: readonly Prepared[];
  readonly broken: Prepared | undefined;
  readonly ids: UnitIds;
  readonly units: readonly Unit[];
  /** What the handlers have made of primitives for just this type. */
  readonly outcomes: Map<string, Outcome>;
  /** By the index of the member that took a literal, plus one. */
  readonly makers: Evaluated["by"][];
}

export const NONE: readonly never[] = [];

/** What `convert.ts` and `expand.ts` share while they work on one file: its definitions and macros, loaded. */
export class Evaluator {
  readonly runner: Runner;
  readonly #units: Units;

  readonly #occasion: Occasion;
  readonly #needs = new Map<Expected, Needs | Promise<Needs>>();
  readonly #prepared = new Map<string, Prepared | Promise<Prepared>>();

  constructor(units: Units, runner: Runner, occasion: Occasion) {
    this.#units = units;
    this.runner = runner;
    this.#occasion = occasion;
  }

  prepare(declaration: Declaration): Prepared | Promise<Prepared> {
    return memo(this.#prepared, keyOf(declaration), () => {
      const note = (prepared: Prepared): Prepared => {
        for (const file of prepared.dependencies) this.#occasion.dependencies.add(file);
        return prepared;
      };
      const prepared = this.#units.prepare(declaration, this.#occasion.stack);
      return prepared instanceof Prepared ? note(prepared) : prepared.then(note);
    });
  }

  /** A unit that hung or crashed is loaded anew after the next change, as the cause may have been a passing one. */
  noteBroken(failures: readonly Failure[], all: readonly Prepared[]): void {
    for (const { code } of failures)
      if (code === "timeout" || code === "crash") for (const prepared of all) prepared.suspect = true;
  }

  needsOf(expected: Expected): Needs | Promise<Needs> {
    return memo(this.#needs, expected, () => {
      const { definitions, key } = summaryOf(expected);
      const finish = (all: readonly Prepared[]): Needs => ({
        all,
        broken: all.find(({ failure }) => failure),
        ids: new Map(all.map(({ declaration, unit }) => [keyOf(declaration), unit?.id ?? 0])),
        units: all.map(({ unit }) => unit!),
        outcomes:
          all.length > 0
            ? memo(all[0].outcomes, `${all.map(({ unit }) => unit?.id)} ${key}`, () => new Map())
            : new Map(),
        makers: [],
      });
      const all = definitions.map((definition) => this.prepare(definition));
      return all.every((prepared) => prepared instanceof Prepared) ? finish(all) : Promise.all(all).then(finish);
    });
  }
}

const summaries = new WeakMap<Expected, { definitions: Definition[]; key: string }>();

/** Every definition in a type's description, and a text that differs whenever the description does. */
export function summaryOf(expected: Expected): { definitions: Definition[]; key: string } {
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

export function replacementOf(
  { start, end, grammar }: Slot,
  { code, builders }: Success,
  units: readonly Prepared[],
): Replacement {
  return {
    start,
    end,
    grammar,
    code,
    builders: builders?.map((id) => units.find(({ unit }) => unit!.id === id)!.builder!()) ?? NONE,
  };
}
