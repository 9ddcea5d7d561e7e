import { isDeepStrictEqual } from "node:util";
import { kindOfData, kindsOfLiteral, mayTake } from "../../../model/data-kinds.ts";
import type { ExactValue, SchemaUse } from "../../../model/definition.ts";
import type { Value } from "../../../model/value.ts";
import { checkAsOutput, runAsInput } from "../../../support/schemas/check.ts";
import { typesOf } from "../../../support/schemas/parts.ts";
import type { Schema, SchemaResult } from "../../../support/schemas/schema.ts";
import { settled, type Steps } from "../../../support/schemas/steps.ts";
import type { LoadedUnit } from "./load-unit.ts";
import { nameOfSchema, schemasOf } from "./open-schema.ts";
import { inputFor } from "./schema-input.ts";
import { findInstability, type Instability } from "./schema-stability.ts";
import { faultOf, pointedAt } from "./thrown.ts";

/** One schema that may serve a brand. */
export interface Candidate {
  readonly unit: LoadedUnit;
  readonly use: SchemaUse;
  readonly schema: Schema;
  /** Its place among the schemas that the use may mean. */
  readonly index: number;
  /** The kinds of data that it takes. Absent when they are not known. */
  readonly takes: readonly string[] | undefined;
}

/** What the schemas of a brand make of some data, and the one that speaks for them. */
export interface Verdict extends SchemaResult {
  readonly by: Candidate;
  /** Set where nothing could be said of the data. */
  readonly unchecked?: boolean;
  /** What the schema read of the machine, where that may have had no effect. */
  readonly read?: string;
}

/** A candidate's name in messages. */
export const nameOf = ({ unit, use }: Pick<Candidate, "unit" | "use">): string => nameOfSchema(unit.name, use);

/** The schemas that can be reached, in the order given. One that takes anything counts only when it is alone. */
export function* openCandidates(uses: readonly Pick<Candidate, "unit" | "use">[]): Steps<Candidate[]> {
  const found: Candidate[] = [];
  for (const { unit, use } of uses)
    for (const [index, schema] of (yield* schemasOf(unit, use)).entries()) {
      const types = typesOf([schema], "input");
      const known = types.includes(undefined) ? undefined : (types as string[]);
      // The type of `z.coerce.bigint()` takes a number too.
      const takes =
        known?.includes("bigint") && use.takes?.length !== 1 && !known.includes("number")
          ? known
          : (use.takes ?? known);
      found.push({ unit, use, schema, index, takes });
    }
  const real = found.filter(({ schema }) => schema.structure().is !== "nominal");
  return real.length > 0 ? real : found;
}

/** Those of the best rank. */
export const bestOf = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.filter(({ use }) => use.rank === candidates[0].use.rank);

/** The best of those whose input can take a literal. */
export const takersOf = (candidates: readonly Candidate[], value: Value): Candidate[] =>
  bestOf(candidates.filter(({ takes }) => mayTake(takes, kindsOfLiteral(value))));

/** A literal as a candidate's input. */
export function inputOf({ schema, takes, use }: Candidate, value: Value): unknown {
  // A bigint is no way round a rounded digit for a schema that takes anything and makes a number of it.
  const toNumber = takes?.includes("number") && use.gives.every(({ kind }) => kind === "number");
  return inputFor(value, [schema], toNumber ? ["number"] : takes);
}

/** Runs some schemas on their input. Throws if they disagree, or if the result is not the same everywhere. */
export function* runBrand(
  candidates: readonly Candidate[],
  inputBy: (candidate: Candidate) => unknown,
): Steps<Verdict> {
  const verdicts: Verdict[] = [];
  for (const by of candidates) {
    const input = inputBy(by);
    const result = yield* settled(runAsInput(by.schema, input));
    const instability = result.issues
      ? undefined
      : yield* findInstability(by.unit, by.use, by.index, input, result.value);
    if (instability?.certain) throw unstable(by, instability);
    // Another option of the union may have taken it.
    if (!result.issues && by.use.others?.includes(result.value as ExactValue)) throw unreachable(by);
    verdicts.push({ ...result, by, unchecked: by.schema.structure().is === "nominal", read: instability?.cause });
  }
  return agreed(verdicts);
}

function unstable(by: Candidate, { cause }: Instability): Error {
  // A check cannot tell a variable of this machine from one that the bundler will define.
  if (cause.startsWith("process.env.") && by.unit.source!.includes("import.meta.processEnv"))
    return faultOf("unknown-value", `it reads ${cause}, whose value only the build knows`);
  const cure = "Write that part out, or parse it at run time";
  return faultOf(
    "unstable-result",
    `${nameOf(by)} cannot finish it during the build, as its result rests on ${cause}. ${cure}`,
  );
}

/** Checks data as the output of some schemas. Throws if they disagree. */
export function* checkBrand(candidates: readonly Candidate[], value: unknown): Steps<Verdict> {
  const verdicts: Verdict[] = [];
  for (const by of candidates) {
    // A schema that shows no parts can only be run, and would reject an output of another kind than its input.
    const closed = by.schema.structure().is === "leaf" && !mayTake(by.takes, [kindOfData(value)]);
    const { issues, checked } = closed
      ? { issues: [], checked: false }
      : yield* settled(checkAsOutput(by.schema, value));
    verdicts.push(issues.length > 0 ? { issues, by } : { value, by, unchecked: !checked });
  }
  const telling = verdicts.filter(({ unchecked }) => !unchecked);
  return telling.length > 0 ? agreed(telling) : verdicts[0];
}

function agreed([first, ...others]: readonly Verdict[]): Verdict {
  const other = others.find(({ issues, value }) => !issues !== !first.issues || !isDeepStrictEqual(value, first.value));
  if (!other) return first;
  if (other.by.use === first.by.use) throw unreachable(first.by);
  const names = `${nameOf(first.by)} and ${nameOf(other.by)}`;
  const message = `it has more than one definition, and ${names} disagree on this literal. Use a type that is inferred from the one you mean, or give each its own brand`;
  throw Object.assign(faultOf("duplicate-definition", message), { units: [first.by.unit.id, other.by.unit.id] });
}

/** The error for a schema that the checker found, and the running code does not show. */
export function unreachable(candidate: Pick<Candidate, "unit" | "use">): Error {
  const message = `the schema at ${nameOf(candidate)} cannot be reached for certain. Give that schema a top-level const of its own`;
  return faultOf("bad-definition", message);
}

/** Throws unless a type holds what a schema gave. The schema of a union gives more than one of its members does. */
export function assertGives({ gives }: SchemaUse, output: unknown, value: Value): void {
  const kind = kindOfData(output);
  const holds = (given: SchemaUse["gives"][number]): boolean =>
    given.value === undefined
      ? given.kind === kind || (given.kind === "object" && Object(output) === output)
      : given.value === output;
  if (gives.some(holds)) return;
  const shown = (data: unknown): string => (typeof data === "string" ? JSON.stringify(data) : String(data));
  const wanted = gives.map((given) => (given.value === undefined ? given.kind : shown(given.value)));
  const got = Object(output) === output ? `an ${kind}` : shown(output);
  throw pointedAt(value, `the schema gives ${got}, but the type holds only ${[...new Set(wanted)].join(" | ")}`);
}
