import { isDeepStrictEqual } from "node:util";
import { logCaught } from "../../../model/debug.ts";
import { kindOfData, kindsOfLiteral, mayTake } from "../../../model/data-kinds.ts";
import type { Definition } from "../../../model/definition.ts";
import type { DefinedMember } from "../../../model/expected-type.ts";
import { memo } from "../../../model/memo.ts";
import { abbreviate } from "../../../model/problem.ts";
import { isComposite, stepTo, type Value } from "../../../model/value.ts";
import type { SchemaIssue } from "../../../support/schemas/schema.ts";
import { settled, type Steps } from "../../../support/schemas/steps.ts";
import type { TaskProblem } from "../protocol.ts";
import { inTurn } from "./elsewhere.ts";
import type { LoadedUnit } from "./load-unit.ts";
import {
  assertGives,
  bestOf,
  type Candidate,
  checkBrand,
  inputOf,
  nameOf,
  openCandidates,
  runBrand,
  takersOf,
  unreachable,
  type Verdict,
} from "./run-brand.ts";
import { inputFor } from "./schema-input.ts";
import { assertKeepsParts } from "./schema-output.ts";
import { serialise } from "./serialise.ts";
import { pointedAt } from "./thrown.ts";

/** What running schemas needs of the task in hand. */
export interface SchemaTask {
  unitOf(definition: Definition): LoadedUnit;
  /** For a part that has a type of its own, the value that this gives it. */
  finishedValueOf(part: Value): { readonly data: unknown } | undefined;
  readonly warnings: TaskProblem[];
}

/** Of several members that could take a literal, leaves out those whose schemas are for another kind. */
export function narrowBySchemas(value: Value, members: readonly DefinedMember[]): readonly DefinedMember[] {
  if (members.length < 2) return members;
  const kinds = kindsOfLiteral(value);
  const suits = ({ schema }: Definition): boolean =>
    mayTake(schema && (schema.takes ?? schema.gives.map(({ kind }) => kind)), kinds);
  const suited = members.filter(({ definitions }) => definitions.some(suits));
  return suited.length > 0 ? suited : members;
}

/** What a member's schemas make of a literal, or a promise of it. Throws what they object to. */
export function runSchemas(value: Value, member: DefinedMember, task: SchemaTask): unknown {
  return inTurn(() => convert(value, member, task));
}

function* convert(value: Value, { name, definitions, reading }: DefinedMember, task: SchemaTask): Steps<unknown> {
  const leaveUnchecked = (reason: string): void =>
    void (reading && task.warnings.push({ code: "unchecked-cast", message: `${name} has no validator: ${reason}` }));
  const uses = new Map<number, Pick<Candidate, "unit" | "use">[]>();
  for (const each of definitions)
    memo(uses, each.schema!.brand, () => []).push({ unit: task.unitOf(each), use: each.schema! });
  const brands: Candidate[][] = [];
  for (const list of uses.values()) {
    const candidates = yield* openCandidates(list);
    if (candidates.length > 0) brands.push(candidates);
    else if (reading && list[0].use.incidental)
      leaveUnchecked(`only the field ${nameOf(list[0])} gives it, by a transform`);
    else if (!list[0].use.checksOnly) throw unreachable(list[0]);
  }

  const use = definitions[0].schema!;
  const outputKinds = use.gives.map(({ kind }) => kind);
  const mayBeOutput = !!reading && mayTake(outputKinds, kindsOfLiteral(value));
  const isOutputOf = (brand: readonly Candidate[]): boolean =>
    !!brand[0].use.checksOnly ||
    (mayBeOutput && (reading === "output" || !!brand[0].use.incidental || takersOf(brand, value).length === 0));
  const makers = brands.filter((brand) => !isOutputOf(brand));
  const made = yield* runMakers(makers, value);
  const output = made.size > 0 ? [...made.values()].at(-1)!.value : inputFor(value, [], outputKinds);
  assertGives(use, output, value);
  if (made.size > 0) assertKeepsParts(value, output, (part) => task.finishedValueOf(part));
  for (const { by, read } of made.values()) {
    if (!read) continue;
    const message = `${nameOf(by)} reads ${read} and changes ${abbreviate(value.raw)}, so the bundle may hold a result that is right only on this machine`;
    task.warnings.push({ code: "machine-dependent", message });
  }

  // Each brand has the say on the final value, through its best schema, unless that has just made it.
  for (const brand of brands) {
    const own = made.get(brand);
    const isSettled = own?.by.use.rank === brand[0].use.rank && isDeepStrictEqual(own.value, output);
    const { unchecked, by } = isSettled ? own! : accepted(yield* checkBrand(bestOf(brand), output), value);
    if (!unchecked || by.use.checksOnly || (own && !isSettled)) continue;
    if (by.schema.structure().is === "nominal") leaveUnchecked(`${nameOf(by)} is nominal, and takes any value`);
    else if (by.use.incidental) leaveUnchecked(`only the field ${nameOf(by)} gives it, by a transform`);
    else leaveUnchecked(`${nameOf(by)} makes it by a transform, and has no rule for the result`);
  }

  for (const { by, value: once } of reading ? made.values() : []) {
    if (!(yield* changesAgain(by, value, once))) continue;
    const raw = abbreviate(value.raw);
    const result = abbreviate(serialise(output, []).replaceAll("\0", ""));
    const cures = `If it is the input, write lit<${name}>(${raw}). If it is the finished value, write ${raw} as unknown as ${name}`;
    task.warnings.push({
      code: "cast-converts",
      message: `${raw} as ${name} gives ${result}, as the schema takes it for its input. ${cures}`,
    });
    break;
  }
  return output;
}

/** Gives the literal to the first brand that takes it, that one's output to the next, and so on. */
function* runMakers(
  makers: readonly (readonly Candidate[])[],
  value: Value,
): Steps<Map<readonly Candidate[], Verdict>> {
  const made = new Map<readonly Candidate[], Verdict>();
  let last: Verdict | undefined;
  for (let waiting = makers; waiting.length > 0;) {
    const failures: Verdict[] = [];
    for (const brand of waiting) {
      const takers = last ? [] : takersOf(brand, value);
      const verdict = yield* runBrand(takers.length > 0 ? takers : bestOf(brand), (by) =>
        last ? last.value : inputOf(by, value),
      );
      if (verdict.issues) failures.push(verdict);
      else made.set(brand, (last = verdict));
    }
    // One brand may take only what another has trimmed.
    if (failures.length === waiting.length) accepted(failures[0], value);
    waiting = waiting.filter((brand) => !made.has(brand));
  }
  return made;
}

/** Whether a cast could as well have meant the output, and so be converted once too often. */
function* changesAgain(by: Candidate, value: Value, once: unknown): Steps<boolean> {
  if (!mayTake(by.takes, [kindOfData(once)])) return false;
  if (
    !mayTake(
      by.use.gives.map(({ kind }) => kind),
      kindsOfLiteral(value),
    ) ||
    isDeepStrictEqual(inputOf(by, value), once)
  )
    return false;
  try {
    const twice = yield* settled(by.schema.run(structuredClone(once)));
    // A scaled number often falls outside the range of the input.
    return twice.issues ? typeof once === "number" : !isDeepStrictEqual(twice.value, once);
  } catch (error) {
    logCaught(`running ${nameOf(by)} on its own output`, error);
    return false;
  }
}

/** Throws one error for each part at fault, with all that the schema says of it. */
function accepted(verdict: Verdict, value: Value): Verdict {
  if (!verdict.issues) return verdict;
  const messages = new Map<Value, Set<string>>();
  for (const issue of verdict.issues) memo(messages, partAt(value, issue), () => new Set()).add(issue.message);
  if (messages.size === 0) messages.set(value, new Set(["the schema rejects it"]));
  const units = [verdict.by.unit.id];
  const errors = [...messages].map(([at, all]) => Object.assign(pointedAt(at, [...all].join("; ")), { units }));
  throw new AggregateError(errors, "the schema rejected it");
}

/** The part of a literal that an issue is about, as far as the literal has it. */
function partAt(value: Value, { path }: SchemaIssue): Value {
  let part = value;
  for (const key of path) {
    const whole = part;
    if (!isComposite(whole)) break;
    const child = whole.children.findLast((_, index) => String(stepTo(whole, index)) === String(key));
    if (!child) break;
    part = child;
  }
  return part;
}
