import { allOf, bad, dataOf, type Given, GOOD, isWhole, unchecked, type Verdict } from "../../../model/audit.ts";
import { logCaught } from "../../../model/debug.ts";
import { type PackageExports, shown } from "../../../support/calls/call.ts";
import { packageCallsFor } from "../../../support/calls/index.ts";
import { openSchema } from "../../../support/schemas/index.ts";
import type { Schema } from "../../../support/schemas/schema.ts";
import { fromStandard, type StandardResult, vendorOf } from "../../../support/schemas/standard.ts";
import { finish } from "../../../support/schemas/steps.ts";
import type { AuditCheck, AuditTask } from "../audit-protocol.ts";
import type { TaskResult } from "../protocol.ts";
import { faultsOf, judgeValue, type Wording } from "./audit-value.ts";
import { takeNeed } from "./confine.ts";
import { type LoadedUnit, units } from "./load-unit.ts";
import { schemasOf } from "./open-schema.ts";
import { noteRunning } from "./progress.ts";
import { describeThrown, nestedProblem } from "./thrown.ts";

type Check<Kind> = Extract<AuditCheck, { is: Kind }>;
type Run = () => Promise<Verdict | undefined>;

/** What the engine throws for code that lacks something, as against what a validator throws for a bad value. */
const BROKEN = /is not (?:a function|a constructor|iterable|defined)|^Cannot (?:read|set|destructure|find|access)/;
const UNAVAILABLE = /^(?:ERR_ACCESS_DENIED|ERR_DLOPEN|ERR_MODULE|MODULE_NOT)/;

/** Judges a constant. What is no verdict of the validator's own leaves it unchecked. */
export async function auditTask(task: AuditTask): Promise<TaskResult> {
  const unit = units.get(task.unit);
  if (!unit) return { verdict: unchecked("its validator could not be loaded") };
  noteRunning(unit.id);
  let verdict: Verdict | undefined;
  try {
    const run = await prepare(unit, task);
    // Opening a schema may load its library, which is no need of the validator's.
    takeNeed();
    verdict = await run();
  } catch (error) {
    logCaught("auditing a constant", error);
    verdict = unchecked(`its validator threw ${describeThrown(error, true)}`);
  }
  const need = takeNeed() ?? (verdict?.is === "bad" ? unit.need : undefined);
  const counts = need && (need.refused || verdict?.is !== "good");
  return { verdict: counts ? unchecked(`its validator needs ${need.what}`) : verdict };
}

async function prepare(unit: LoadedUnit, { index, members = [], use, check }: AuditTask): Promise<Run> {
  const whole = index === undefined ? unit.value : (unit.value as (() => unknown)[])[index]();
  const subject = members.reduce((holder, name) => (holder as Record<string, unknown>)[name], whole);
  if (check.is === "call") return () => judgeCall(subject as () => unknown, check);
  if (check.is === "package") return async () => judgePackage(subject, check);
  if (Object(subject)["~literal"]) return () => judgeDefinition(subject as Definition, check);
  const schemas = use ? await finish(schemasOf(unit, use)) : [(await openSchema(subject, unit.load!)) ?? []].flat();
  if (schemas.length === 0) return async () => unchecked("its schema cannot be reached");
  // Zod 3 parses a default, and Zod 4 hands it on as it is.
  const side = check.side === "default" ? ("_zod" in Object(subject) ? "output" : "input") : check.side;
  const isOpaque = !/^(?:zod|valibot|arktype|effect)$/.test(vendorOf(Object(subject)) ?? "zod");
  return async () => {
    const verdict = await judgeByAny(schemas, check.given, side, wordingFor(check.name));
    return verdict?.is === "bad" && isOpaque && side === "output"
      ? unchecked("its schema rejects it as input, and its library does not show the rules for the output")
      : verdict;
  };
}

async function judgeByAny(schemas: Schema[], given: Given, side: "input" | "output", word: Wording): ReturnType<Run> {
  const verdicts: (Verdict | undefined)[] = [];
  for (const schema of schemas) verdicts.push(await judgeValue(schema, given, side, word));
  return verdicts.every((each) => each?.is === "bad") ? verdicts[0] : verdicts.find((each) => each?.is !== "bad");
}

const wordingFor =
  (name: string | undefined): Wording =>
  (part, why) =>
    name === undefined ? `the default ${part} breaks its own schema: ${why}` : `${name} rejects ${part}: ${why}`;

interface Definition {
  parse(input: unknown, ...typeArguments: unknown[]): unknown;
  readonly "~literal": Record<string, unknown>;
}

async function judgeDefinition(definition: Definition, check: Check<"value">): ReturnType<Run> {
  const { given, name = "", side, typeArguments = [] } = check;
  if (!isWhole(given)) return undefined;
  const data = dataOf(given);
  const kinds = /^(?:number|bigint)$/.test(typeof data)
    ? ["integer", "float"]
    : [given.is === "array" ? "array" : typeof data];
  if (side !== "input" && !kinds.some((kind) => definition["~literal"][kind]))
    return unchecked("its definition takes another kind of literal, and has no rule for the result");
  const run = (input: unknown): unknown => definition.parse(input, ...typeArguments);
  return judgeCall(run, { is: "call", args: [given], name, by: "schema" });
}

async function judgeCall(run: (...args: unknown[]) => unknown, { args, name }: Check<"call">): Promise<Verdict> {
  try {
    await run(...args.map(dataOf));
    return GOOD;
  } catch (error) {
    if (isNoVerdict(error)) throw error;
    logCaught(`running ${name}`, error);
    // Effect's brands throw a bare list.
    const issues: unknown = Array.isArray(error) ? error : Object(Object(error).arkErrors ?? error).issues;
    const hasIssues = Array.isArray(issues) && issues.length > 0 && issues.every((each) => Object(each).message);
    const word = wordingFor(name);
    if (hasIssues) return faultsOf(args[0], fromStandard({ issues } as StandardResult).issues!, word);
    const span = { start: args[0].start, end: args.at(-1)!.end };
    return bad(span, word(args.map(shown).join(", "), describeThrown(error)));
  }
}

function isNoVerdict(error: unknown): boolean {
  const { code, message, cause } = Object(error) as { code?: unknown; message?: unknown; cause?: unknown };
  if (nestedProblem(error) || error instanceof ReferenceError || UNAVAILABLE.test(String(code))) return true;
  if ("syscall" in Object(error)) return true;
  return (
    (error instanceof TypeError && BROKEN.test(String(message))) ||
    (cause instanceof Error && cause !== error && isNoVerdict(cause))
  );
}

function judgePackage(exports: PackageExports, { name, path, args }: Check<"package">): Verdict | undefined {
  const known = packageCallsFor(name)!;
  const judge = (given: Given | undefined): Verdict | undefined => {
    if (given?.is !== "primitive") return undefined;
    try {
      const why = known.check(exports, path, given, args);
      return why ? bad(given, wordingFor(name)(shown(given), why)) : GOOD;
    } catch (error) {
      if (isNoVerdict(error)) throw error;
      logCaught(`running ${name}`, error);
      return bad(given, wordingFor(name)(shown(given), describeThrown(error)));
    }
  };
  return allOf(known.parses(path, args).map(judge));
}
