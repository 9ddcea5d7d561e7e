import { isDeepStrictEqual } from "node:util";
import { logCaught } from "../../model/debug.ts";
import type { Step } from "../../model/value.ts";
import { anywhere } from "./anywhere.ts";
import { childOf, entriesOf, type Schema, type SchemaIssue, type SchemaResult, under } from "./schema.ts";
import { settled, type Steps } from "./steps.ts";

/** Runs a schema on its input. What it takes only by replacing a part or by dropping one is an issue too. */
export function* runInput(schema: Schema, input: unknown): Steps<SchemaResult> {
  // A transform may write into what it is given.
  const result = yield* settled(schema.run(copy(input)));
  if (result.issues) return result;
  const caught = yield* caughtIssues(schema, copy(input));
  const issues = caught.length > 0 ? caught : yield* droppedIssues(schema, input, result.value);
  return issues.length > 0 ? { issues } : result;
}

/** The same data in new arrays and objects. */
export const copy = <T>(data: T): T => (typeof data === "object" ? structuredClone(data) : data);

const mayFallBack = anywhere(({ is }) => is === "fallback");

/** The issues that fallbacks hide, in input that the schema takes. */
function* caughtIssues(schema: Schema, input: unknown): Steps<readonly SchemaIssue[]> {
  if (!mayFallBack(schema)) return [];
  const structure = schema.structure();
  const issues: SchemaIssue[] = [];
  switch (structure.is) {
    case "fallback":
      return (yield* settled(structure.inner.run(input))).issues ?? (yield* caughtIssues(structure.inner, input));
    case "wrapper":
      return input === undefined || input === null ? [] : yield* caughtIssues(structure.inner, input);
    case "union":
      for (const option of structure.options)
        if (!(yield* settled(option.run(input))).issues) return yield* caughtIssues(option, input);
      return [];
    case "intersection":
      for (const option of structure.options) issues.push(...(yield* caughtIssues(option, input)));
      return issues;
    case "pipe": {
      let data = input;
      for (const step of structure.steps.slice(0, structure.steps.findLastIndex(mayFallBack) + 1)) {
        const caught = yield* caughtIssues(step, data);
        if (caught.length > 0) return caught;
        const next = yield* settled(step.run(data));
        if (next.issues) return [];
        data = next.value;
      }
      return [];
    }
  }
  const entries = entriesOf(input);
  const object = structure.is === "object" ? structure : undefined;
  const missing = [...(object?.fields.keys() ?? [])].filter((name) => !Object.hasOwn(Object(input), name));
  for (const [step, part] of [...entries, ...missing.map((name) => [name, undefined] as const)]) {
    const child = childOf(structure, step, entries.length);
    if (child) issues.push(...under(step, yield* caughtIssues(child, part)));
    if (object?.key && !object.fields.has(String(step)))
      issues.push(...under(step, yield* caughtIssues(object.key, step)));
  }
  return issues;
}

/**
 * The keys that a schema strips. A transform may move a key too, so one that the output lacks counts only if the
 * schema never looks at its value: it gives the same result when that is a symbol.
 */
function* droppedIssues(schema: Schema, input: unknown, output: unknown): Steps<SchemaIssue[]> {
  const issues: SchemaIssue[] = [];
  const used = new Set<string>();
  // A random default makes two results differ whatever the input, and is reported as that.
  function* isIgnored(path: readonly Step[]): Steps<boolean> {
    const probe = copy(input) as Record<Step, unknown>;
    path.slice(0, -1).reduce((holder, step) => holder[step] as typeof probe, probe)[path.at(-1)!] = Symbol("probe");
    try {
      const result = yield* settled(schema.run(probe));
      return !result.issues && isDeepStrictEqual(result.value, output);
    } catch (error) {
      logCaught("asking whether a schema uses a key", error);
      return false;
    }
  }
  function* visit(data: unknown, made: unknown, path: readonly Step[]): Steps<void> {
    const entries = entriesOf(data);
    const shape = Array.isArray(data) || entries.length > 50 ? "" : entries.map(([key]) => key).join();
    for (const [step, part] of entries) {
      const here = [...path, step];
      const kept = Object(made) === made && Object.hasOwn(made as object, step);
      // A tuple may cut an array short. Where no array comes out, each element would cost a run.
      if (!kept && part !== undefined && (typeof step === "string" || (Array.isArray(made) && step === made.length))) {
        // The rows of a table are alike, and each question runs the whole schema.
        const place = `${here.map((each) => (typeof each === "number" ? "" : each))} ${shape}`;
        if (!used.has(place) && (yield* isIgnored(here))) {
          const what = typeof step === "number" ? "this element" : `the key ${JSON.stringify(step)}`;
          issues.push({ message: `the schema drops ${what}`, path: here });
          continue;
        }
        used.add(place);
      }
      yield* visit(part, kept ? (made as Record<Step, unknown>)[step] : undefined, here);
    }
  }
  yield* visit(input, output, []);
  return issues;
}
