import { anywhere } from "./anywhere.ts";
import { childOf, entriesOf, type Schema, type SchemaIssue, type Structure, under } from "./schema.ts";
import { settled, type Steps } from "./steps.ts";

/** What a schema says of data that is meant as its output. */
export interface OutputCheck {
  readonly issues: readonly SchemaIssue[];
  /** False when a function makes the output, and nothing after it has a rule for it. */
  readonly checked: boolean;
}

const UNCHECKED: OutputCheck = { issues: [], checked: false };

/** Checks data by the rules that hold for a schema's output. No transform runs, and no fallback. */
export function* outputIssues(schema: Schema, data: unknown): Steps<OutputCheck> {
  const structure = schema.structure();
  if (structure.is === "transform" || structure.is === "nominal") return UNCHECKED;
  if (structure.is === "leaf" && structure.remakes) return UNCHECKED;
  const absent = data === undefined || data === null;
  if (structure.is === "leaf" || !converts(schema) || (structure.is === "wrapper" && absent))
    return { issues: (yield* settled(schema.run(data))).issues ?? [], checked: true };
  switch (structure.is) {
    case "wrapper":
    case "fallback":
      return yield* outputIssues(structure.inner, data);
    case "pipe": {
      const last = structure.steps.findLastIndex((step) => converts(step));
      return yield* allOf(structure.steps.slice(last), data);
    }
    case "intersection":
      return yield* allOf(structure.options, data);
    case "union": {
      const checks: OutputCheck[] = [];
      for (const option of structure.options) checks.push(yield* outputIssues(option, data));
      const passed = checks.filter(({ issues }) => issues.length === 0);
      return passed.find(({ checked }) => checked) ?? passed[0] ?? checks[0];
    }
    default:
      return yield* partIssues(schema, structure, data);
  }
}

function* allOf(schemas: readonly Schema[], data: unknown): Steps<OutputCheck> {
  let checked = false;
  for (const schema of schemas) {
    const check = yield* outputIssues(schema, data);
    if (check.issues.length > 0) return check;
    checked ||= check.checked;
  }
  return { issues: [], checked };
}

function* partIssues(schema: Schema, structure: Structure, data: unknown): Steps<OutputCheck> {
  if (structure.is !== "object" && structure.is !== "list") return UNCHECKED;
  // Data of another kind is rejected before any part of the schema runs.
  if (Object(data) !== data || Array.isArray(data) !== (structure.is === "list"))
    return { issues: (yield* settled(schema.run(data))).issues ?? [], checked: true };
  const entries = entriesOf(data);
  const issues: SchemaIssue[] = [];
  let checked = entries.length === 0;
  for (const [step, part] of entries) {
    const child = childOf(structure, step, entries.length);
    const check = child ? yield* outputIssues(child, part) : UNCHECKED;
    issues.push(...under(step, check.issues));
    checked ||= check.checked;
  }
  return { issues, checked };
}

/** Whether running a schema on its own output may give anything but that. */
const converts = anywhere(
  (structure) =>
    structure.is === "transform" || structure.is === "fallback" || (structure.is === "leaf" && !!structure.converts),
);
