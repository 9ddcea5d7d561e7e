import { isDeepStrictEqual } from "node:util";
import {
  allOf,
  dataOf,
  type Given,
  GOOD,
  hasConstant,
  isWhole,
  partOf,
  unchecked,
  type Verdict,
} from "../../../model/audit.ts";
import { memo } from "../../../model/memo.ts";
import { shown } from "../../../support/calls/call.ts";
import { checkAsOutput } from "../../../support/schemas/check.ts";
import { alternativesOf } from "../../../support/schemas/parts.ts";
import { childOf, type Schema, type SchemaIssue, type Structure } from "../../../support/schemas/schema.ts";

type Side = "input" | "output";

/** Words a fault, given the part as it is shown and what the schema says. */
export type Wording = (part: string, why: string) => string;

type Judged = Promise<Verdict | undefined>;

interface Judging {
  readonly side: Side;
  readonly word: Wording;
  /** Gains the parts that break the rules, and that the schema gives all the same. */
  readonly exempt: Given[];
}

const TRANSFORMED = unchecked("a transform makes this value, and has no rule for the result");

/** Judges the constant parts of a value by the parts of a schema, and all of it if all is constant. */
export const judgeValue = (schema: Schema, given: Given, side: Side, word: Wording): Judged =>
  judgePart(schema, given, { side, word, exempt: [] });

async function judgePart(schema: Schema, given: Given, judging: Judging): Judged {
  const verdict = await judgeByRules(schema, given, judging);
  if (verdict?.is !== "bad" || judging.side === "input" || !(await isOutputAnyway(schema, given))) return verdict;
  judging.exempt.push(given);
  return GOOD;
}

async function judgeByRules(schema: Schema, given: Given, judging: Judging): Judged {
  const { side, word, exempt } = judging;
  const exemptBefore = exempt.length;
  if (given.is === "unknown") return undefined;
  if (side === "input" && hasFallback(schema)) return GOOD;
  if (given.is === "primitive" || (side === "input" && given.whole)) return judgeWhole(schema, given, side, word);
  const verdicts: (Verdict | undefined)[] = [];
  for (const option of alternativesOf(schema, side)) {
    if (option.structure.is === "transform") return hasConstant(given) ? TRANSFORMED : undefined;
    const { is } = option.structure;
    if (is === (given.is === "array" ? "list" : "object"))
      verdicts.push(await judgeParts(option.structure, given, judging));
    else if (option.structure.is === "leaf" && !option.structure.type && !(await rejectsAll(option.schema, given)))
      verdicts.push(undefined);
  }
  const rejections = verdicts.filter((each) => each?.is === "bad");
  // In a union, the member that is meant has the fewest faults, and none in the tag that comes first.
  if (rejections.length > 0 && rejections.length === verdicts.length)
    return rejections.sort((a, b) => a.faults.length - b.faults.length || b.faults[0].start - a.faults[0].start)[0];
  const ofParts = allOf(verdicts.filter((each) => each?.is !== "bad"));
  // The rules for the whole would reject an exempt part once more.
  if (!isWhole(given) || exempt.length > exemptBefore) return ofParts;
  return allOf([await judgeWhole(schema, given, side, word), ofParts]);
}

/** Whether a schema with no parts is one for other kinds of data, as `null` or a literal is. */
async function rejectsAll(schema: Schema, given: Given): Promise<boolean> {
  for (const other of [null, undefined])
    if (!(await schema.run(other)).issues) return !!(await schema.run(dataOf(given))).issues;
  return false;
}

async function judgeParts(structure: Structure, given: Given, judging: Judging): Judged {
  const verdicts: (Verdict | undefined)[] = [];
  const { parts, whole } = given as Given & { is: "array" | "object" };
  for (const [step, part] of parts) {
    const child = childOf(structure, step, whole ? parts.length : Infinity);
    // Under `Partial` a field may be undefined, and whether it may be null is TypeScript's to say.
    const isAbsent = part.is === "primitive" && (part.data === undefined || part.data === null);
    // In an intersection, a key that a strict object lacks belongs to another member.
    const isForeign =
      !whole && structure.is === "object" && structure.fields.size > 0 && !structure.fields.has(String(step));
    if (child && !isAbsent && !isForeign) verdicts.push(await judgePart(child, part, judging));
  }
  return allOf(verdicts);
}

async function judgeWhole(schema: Schema, given: Given, side: Side, word: Wording): Promise<Verdict> {
  const data = dataOf(given);
  const result = side === "input" ? { checked: true, ...(await schema.run(data)) } : await checkAsOutput(schema, data);
  if (!result.issues?.length) return result.checked ? GOOD : TRANSFORMED;
  return faultsOf(given, result.issues, word);
}

/** Whether a schema gives a value that breaks its rules: as a default, as a fallback, or by a change of case after them. */
async function isOutputAnyway(schema: Schema, given: Given): Promise<boolean> {
  const data = dataOf(given);
  const inputs: unknown[] = /^(?:wrapper|fallback|union)$/.test(schema.structure().is) ? [undefined] : [];
  if (hasFallback(schema)) inputs.push(null, NaN);
  const converts = alternativesOf(schema, "input").some(
    ({ structure }) => "converts" in structure && structure.converts,
  );
  if (converts && typeof data === "string") inputs.push(data.toLowerCase(), data.toUpperCase());
  for (const input of inputs) {
    const { issues, value } = await schema.run(input);
    if (!issues && isDeepStrictEqual(value, data)) return true;
  }
  return false;
}

function hasFallback(schema: Schema, depth = 0): boolean {
  const structure = schema.structure();
  return (
    structure.is === "fallback" || (structure.is === "wrapper" && depth < 10 && hasFallback(structure.inner, depth + 1))
  );
}

/** One fault for each part that some issues are about. */
export function faultsOf(given: Given, issues: readonly SchemaIssue[], word: Wording): Verdict {
  const messages = new Map<Given, Set<string>>();
  for (const { path, message } of issues) {
    let part = given;
    let depth = 0;
    for (let next; depth < path.length && (next = partOf(part, path[depth])); depth++) part = next;
    const rest = path.slice(depth).map(String).join(".");
    memo(messages, part, () => new Set()).add(rest ? `${rest}: ${message}` : message);
  }
  const faults = [...messages].map(([part, all]) => ({
    start: part.start,
    end: part.end,
    message: word(
      shown(part),
      [...all]
        .join("; ")
        .replace(/\s*\n\s*/g, " ")
        .slice(0, 500),
    ),
  }));
  return { is: "bad", faults };
}
