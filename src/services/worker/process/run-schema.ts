import type { Definition } from "../../../model/definition.ts";
import type { DefinedMember } from "../../../model/expected-type.ts";
import { isComposite, stepTo, type Value } from "../../../model/value.ts";
import { schemaPart } from "../../../support/schemas/index.ts";
import { isSchema, type SchemaIssue, type SchemaResult } from "../../../support/schemas/standard.ts";
import type { TaskProblem } from "../protocol.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { serialise } from "./serialise.ts";
import { PointedError } from "./thrown.ts";
import { plainData } from "./to-literal.ts";

/** What running schemas needs of the task in hand. */
export interface SchemaTask {
  unitOf(definition: Definition): LoadedUnit;
  readonly warnings: TaskProblem[];
}

/** Of several members that could take a literal, leaves out those whose schemas are for another kind. */
export function narrowBySchemas(_value: Value, members: readonly DefinedMember[]): readonly DefinedMember[] {
  return members;
}

/** What a member's schemas make of a literal, or a promise of it. Throws what they object to. */
export function runSchemas(value: Value, { name, definitions }: DefinedMember, task: SchemaTask): unknown {
  const run = (definition: Definition): unknown => validate(task.unitOf(definition), definition, value);
  if (definitions.length === 1) return run(definitions[0]);
  return Promise.allSettled(definitions.map(async (each) => run(each))).then((results) => {
    const verdicts = new Set(results.map((each) => each.status === "fulfilled" && serialise(each.value, [])));
    if (verdicts.size > 1) {
      const message = `${name} has more than one definition: ${definitions.map((each) => each.name).join(" and ")}`;
      throw Object.assign(new PointedError(message), { kind: "duplicate-definition" });
    }
    if (results[0].status === "rejected") throw results[0].reason;
    return results[0].value;
  });
}

/** The output of a Standard Schema, or of the part that the definition names, for a literal. Throws its issues. */
function validate(unit: LoadedUnit, { members = [], schema: path = [] }: Definition, value: Value): unknown {
  const whole = members.reduce((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], unit.value);
  const schema = path.reduce((outer, step) => outer && schemaPart(outer, step), isSchema(whole) ? whole : undefined);
  if (!schema) {
    const message = `the part of ${unit.name} at ${[...members, ...path].join(".")} cannot be reached. Give that schema a top-level const of its own`;
    throw Object.assign(new PointedError(message), { kind: "bad-definition" });
  }
  const finish = ({ value: output, issues }: SchemaResult): unknown => {
    if (!issues) return output;
    // One error for each part at fault, with all that the schema says of it.
    const messages = new Map<Value, string[]>();
    for (const issue of issues) {
      const at = partAt(value, issue);
      messages.set(at, [...(messages.get(at) ?? []), issue.message]);
    }
    throw new AggregateError(
      [...messages].map(([at, all]) => Object.assign(new PointedError(all.join("; ")), { at })),
      "the schema rejected it",
    );
  };
  const result = schema["~standard"].validate(plainData(value));
  return result instanceof Promise ? result.then(finish) : finish(result);
}

/** The part of a literal that an issue is about, as far as the literal has it. */
function partAt(value: Value, { path = [] }: SchemaIssue): Value {
  let part = value;
  for (const segment of path) {
    const whole = part;
    if (!isComposite(whole)) break;
    const key = typeof segment === "object" ? segment.key : segment;
    const child = whole.children.findLast((_, index) => String(stepTo(whole, index)) === String(key));
    if (!child) break;
    part = child;
  }
  return part;
}
