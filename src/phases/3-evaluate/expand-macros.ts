import { type Literal, literalOf } from "../../lib/define/literal.ts";
import { log, stopwatch } from "../../model/debug.ts";
import { type Expected, takesAsWritten } from "../../model/expected-type.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Expansion, explainOutcome, refused } from "../../model/outcome.ts";
import { caughtProblem, type Problem, ProblemError } from "../../model/problem.ts";
import type { MacroCall } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { firstUntyped } from "../../model/value-type/type-of-value.ts";
import { firstExpression, type Key, type Obstacle, type Value } from "../../model/value.ts";
import { type CompileContext, loadDefinition, logEach, nameInLog } from "../../services/compile-context.ts";
import { expandTask } from "../../services/worker/process/run-macro.ts";
import type { TaskValue } from "../../services/worker/protocol.ts";
import { loadNeeded, replaced } from "./needed-definitions.ts";
import { loadProblem, obstacleProblem, placeTaskProblems } from "./problems.ts";

/** Gives the expected type for a macro that asks for it. It may throw a `ProblemError`. */
type TypeFor = (call: MacroCall) => Promise<Expected>;

/** Runs macros. A call may stand in a file whose constant this one uses. The results are in the order of the calls. */
export async function expandMacros(
  context: CompileContext,
  calls: readonly MacroCall[],
  typeFor: TypeFor,
): Promise<Expansion[]> {
  const elapsed = stopwatch();
  const { file, text, fromHost, services } = context;
  // A macro that this very file defines is cut from the text that the project holds.
  if (fromHost && calls.some(({ macro }) => macro.file === file)) services.project.files.override(file, text);
  const expansions = await Promise.all(calls.map((call) => expand(context, call, typeFor)));
  const own = expansions.filter((_, index) => calls[index].file === file).map(({ outcome }) => outcome);
  logEach(log.evaluate, context, own, explainOutcome);
  if (log.evaluate.enabled) log.evaluate(`${nameInLog(context)}: ${calls.length} macro calls (${elapsed()})`);
  return expansions;
}

async function expand(context: CompileContext, call: MacroCall, typeFor: TypeFor): Promise<Expansion> {
  const { project, worker } = context.services;
  const { name, start, end, args, tagged } = call;
  const own = call.file === context.file;
  const text = own ? context.text : (project.files.text(call.file) ?? "");
  const fail = (problems: readonly Problem[]): Expansion => ({
    outcome: refused(call, own ? problems : problems.map((problem) => ({ ...problem, file: call.file }))),
  });

  const macro = await loadDefinition(context, call.macro);
  if ("problem" in macro) return fail([loadProblem(macro, call)]);
  const { expressions, typed } = macro.traits;
  const variables = args.flatMap((argument) => (expressions ? firstUntyped : firstExpression)(argument) ?? []);
  const why = expressions ? `${name} needs one or a cast` : `${name} runs during the build and needs one`;
  if (variables.length > 0) return fail(variables.flatMap((part) => obstacleProblem(part, text, why)));

  const expected = typed ? await typeFor(call).catch((error) => caughtProblem(`typing ${name}`, error)) : undefined;
  if (expected instanceof ProblemError) return fail([{ start, end, code: expected.code, message: expected.message }]);
  const needed = expected && (await loadNeeded(context, expected));
  if (needed && "problem" in needed) return fail([loadProblem(needed, call)]);

  const all = [macro, ...(needed?.all ?? [])];
  const task = {
    op: "expand",
    unit: macro.unit.id,
    name,
    call: { start, end },
    args,
    tagged,
    expected,
    units: needed?.ids,
  } as const;
  const result = await (macro.builtIn
    ? expandTask(task, macro.builtIn)
    : worker.run(
        task,
        all.map(({ unit }) => unit),
      ));
  if ("problems" in result) return fail(placeTaskProblems(result.problems, call, text, all));
  const made = result as TaskValue;
  return {
    outcome: replaced(call, made, all, { name, position: macro.position, macro: true }),
    value: () => resultAsValue(made, call, text.slice(start, end), expected),
  };
}

/** A macro's result as a literal that stands where the call does. */
function resultAsValue({ data }: TaskValue, { start, end }: Span, raw: string, expected: Expected | undefined): Value {
  const unknown = (cause: Obstacle["cause"], detail: string): Value => ({
    start,
    end,
    kind: "expression",
    raw,
    obstacle: { start, end, cause, detail },
  });
  if (typeof data?.value === "string" && data.value.length > LIMITS.stringLength)
    return unknown("limit", `a string may have ${LIMITS.stringLength} characters`);
  const fromLiteral = (literal: Literal): Value => {
    const spelled = { start, end, raw: literal.raw };
    switch (literal.kind) {
      case "array":
        return { ...spelled, kind: "array", children: literal.children.map(fromLiteral) };
      case "object":
        return {
          ...spelled,
          kind: "object",
          keys: literal.keys.map(fromLiteral) as Key[],
          children: literal.children.map(fromLiteral),
        };
      case "integer":
        return { ...spelled, kind: "integer", value: literal.value, big: literal.type === "bigint" };
      default:
        return { ...literal, ...spelled } as Value;
    }
  };
  const value = data && fromLiteral(literalOf(data.value));
  // A typed macro's result has its type already, so it is no literal to convert again.
  const isLiteral = value && (!expected || expected.members.some((member) => takesAsWritten(member, value)));
  return isLiteral ? value : unknown("variable", "its value is built at run time");
}
