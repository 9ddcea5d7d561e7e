import { type Literal, literalOf } from "../../define/literal.ts";
import { Refusal } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { firstExpression, takesAsWritten } from "../matching.ts";
import type { Expected, MacroCall, Span, Value } from "../model.ts";
import { firstUntyped } from "../typing/index.ts";
import { type Evaluated, type Evaluator, type Needs, NONE, replacementOf } from "./index.ts";
import { failureProblem, obstacleProblem } from "./problems.ts";
import type { Outcome, Success, Task } from "./protocol.ts";
import { Prepared } from "./units.ts";
import { expandTask } from "./worker/expand.ts";

export interface Expanded extends Evaluated {
  /** The result as a literal in the call's place. Absent when the call failed. */
  readonly value?: () => Value;
}

/** Gives the expected type for a macro that asks for it. It may throw a `Refusal`. */
type TypeFor = (call: MacroCall) => Promise<Expected>;

/** Runs a macro. `text` is that of the call's file. */
export function expand(
  evaluator: Evaluator,
  call: MacroCall,
  text: string,
  typeFor: TypeFor,
): Expanded | Promise<Expanded> {
  const macro = evaluator.prepare(call.macro);
  if (macro instanceof Prepared) return run(evaluator, macro, call, text, typeFor);
  return macro.then((loaded) => run(evaluator, loaded, call, text, typeFor));
}

function run(
  evaluator: Evaluator,
  macro: Prepared,
  call: MacroCall,
  text: string,
  typeFor: TypeFor,
): Expanded | Promise<Expanded> {
  if (macro.failure) return { problems: [macro.problemAt(call)] };
  const { expressions } = macro.traits!;
  const firstVariable = expressions ? firstUntyped : firstExpression;
  if (call.args.some((argument) => firstVariable(argument))) {
    const why = expressions ? `${call.name} needs one or a cast` : `${call.name} runs during the build and needs one`;
    const variables = call.args.flatMap((argument) => firstVariable(argument) ?? []);
    return { problems: variables.flatMap((part) => obstacleProblem(part, text, why)) };
  }
  if (!macro.builtIn) return runInWorker(evaluator, macro, call, text, typeFor);
  return expanded(evaluator, [macro], call, text, expandTask(taskFor(macro, call), macro.builtIn) as Outcome);
}

async function runInWorker(
  evaluator: Evaluator,
  macro: Prepared,
  call: MacroCall,
  text: string,
  typeFor: TypeFor,
): Promise<Expanded> {
  let expected: Expected | undefined;
  try {
    if (macro.traits!.typed) expected = await typeFor(call);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problems: [{ start: call.start, end: call.end, code: error.code, message: error.message }] };
  }
  const needs = expected && (await evaluator.needsOf(expected));
  if (needs?.broken) return { problems: [needs.broken.problemAt(call)] };
  const outcome = await evaluator.runner.run(taskFor(macro, call, expected, needs), [
    macro.unit!,
    ...(needs?.units ?? []),
  ]);
  return expanded(evaluator, [macro, ...(needs?.all ?? [])], call, text, outcome, expected);
}

function taskFor(
  macro: Prepared,
  { name, start, end, args, tagged }: MacroCall,
  expected?: Expected,
  needs?: Needs,
): Task & { op: "expand" } {
  return { op: "expand", unit: macro.unit!.id, name, call: { start, end }, args, tagged, expected, units: needs?.ids };
}

/** The macro is the first of `all`. */
function expanded(
  evaluator: Evaluator,
  all: readonly Prepared[],
  call: MacroCall,
  text: string,
  outcome: Outcome,
  expected?: Expected,
): Expanded {
  if ("failures" in outcome) {
    evaluator.noteBroken(outcome.failures, all);
    return { problems: outcome.failures.map((failure) => failureProblem(failure, call, text, all)) };
  }
  const success = outcome as Success;
  const value = (): Value => {
    const { start, end } = call;
    if (typeof success.data?.value === "string" && success.data.value.length > LIMITS.stringLength) {
      const obstacle = {
        start,
        end,
        cause: "limit",
        detail: `a string may have ${LIMITS.stringLength} characters`,
      } as const;
      return { start, end, kind: "expression", raw: text.slice(start, end), obstacle };
    }
    const literal = success.data && valueOf(literalOf(success.data.value), call);
    // A typed macro's result has its type already, so it is no literal to convert again.
    if (literal && (!expected || expected.members.some((member) => takesAsWritten(member, literal)))) return literal;
    const obstacle = { start, end, cause: "variable", detail: "its value is built at run time" } as const;
    return { start, end, kind: "expression", raw: text.slice(start, end), obstacle };
  };
  const by = { name: call.name, position: all[0].position, macro: true } as const;
  return { replacement: replacementOf(call, success, all), value, problems: NONE, by };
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
    start: span.start,
    end: span.end,
    kind,
    raw,
    children: parts(literal.children),
    keys: kind === "object" ? parts(literal.keys) : undefined,
  };
}
