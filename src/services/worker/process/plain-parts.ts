import { declarationKey } from "../../../model/definition.ts";
import { type Expected, type Member, takesAsWritten } from "../../../model/expected-type.ts";
import { spanOf } from "../../../model/span.ts";
import { isComposite, type Key, keyAsNumber, stepTo, type Value } from "../../../model/value.ts";
import type { TaskProblem } from "../protocol.ts";
import { serialise } from "./serialise.ts";
import { plainData } from "./to-literal.ts";

// Inside a literal that is converted whole, TypeScript sees no types. So the plain arrays and objects in it are
// matched here against the checker's description of each type.

/** The type of a part of which nothing is expected. */
export const ANYTHING: Expected = { name: "unknown", members: [{ kind: "any" }] };

/** The member that takes a literal as written. Among objects, the one whose discriminants match. */
export function takerOf(value: Value, { members }: Expected): Member | undefined {
  const takers = members.filter((member) => takesAsWritten(member, value));
  const isContested = members.some(({ kind }) => kind === "defined");
  if (!isComposite(value) || (takers.length < 2 && !isContested)) return takers[0];
  return takers.find((member) => fits(member, value)) ?? (isContested ? undefined : takers[0]);
}

function fits(member: Member, value: Value): boolean {
  if (member.kind === "defined" || member.kind === "any") return true;
  if (!takesAsWritten(member, value)) return false;
  return (
    !isComposite(value) ||
    value.children.every((child, index) => partOf(member, value, index)?.members.some((inner) => fits(inner, child)))
  );
}

function partOf(member: Member, value: Value<"array" | "object">, index: number): Expected | undefined {
  if (member.kind === "object") return member.properties.get(stepTo(value, index) as string) ?? member.index;
  if (member.kind !== "array") return undefined;
  const { elements, rest, tail = [] } = member;
  return elements[index] ?? tail[index - (value.children.length - tail.length)] ?? rest;
}

/** The data for a value that `taker`, a member of `expected`, takes as written. `convert` gives that of each part. */
export function plainParts(
  value: Value,
  taker: Member,
  expected: Expected,
  problems: TaskProblem[],
  convert: (part: Value, expected: Expected) => unknown,
): unknown {
  if (!isComposite(value)) return value.computed ?? plainData(value);
  const parts = value.children.map((child, index) => convert(child, partOf(taker, value, index) ?? ANYTHING));
  if (value.kind === "array") return parts;
  // A macro's result is no fresh object, and all of its parts have its span.
  const isFresh = value.form?.is !== "cast" && value.keys.every(({ start }) => start !== value.start);
  const seen = new Set<string>();
  const names = value.keys.map((key, index) => {
    const name = String(stepTo(value, index));
    const refuse = (message: string): void => void problems.push({ code: "invalid", message, at: spanOf(key) });
    if (taker.kind !== "object" || taker.properties.has(name)) return name;
    if (isFresh && taker.complete && !expected.members.some((member) => partOf(member, value, index)))
      refuse(`${key.raw} is not a property of ${expected.name}`);
    const converted = taker.keys ? convert(asKeyOf(key), taker.keys) : name;
    if (typeof converted === "symbol" || !taker.keys) return name;
    if (seen.has(serialise(converted, []))) refuse(`the key ${key.raw} is a duplicate`);
    seen.add(serialise(converted, []));
    return String(converted);
  });
  return Object.fromEntries(names.map((name, index) => [name, parts[index]]));
}

const numberKeys = new WeakMap<Key, Value>();

/** A key that is written as a number is one. It is the same value in each attempt, so that its result is found again. */
function asKeyOf(key: Key): Value {
  if (!numberKeys.has(key)) numberKeys.set(key, (!/^["'`]/.test(key.raw) && keyAsNumber(key)) || key);
  return numberKeys.get(key)!;
}

/** Whether a type surely takes data that has another type already. */
export function takesOwnType({ members }: Expected, own: Expected, data: unknown): boolean {
  return members.some((member) => {
    if (member.kind === "primitive") return member.of === typeof data;
    if (member.kind !== "defined")
      return member.kind !== "exact" && (member.kind === "any" || typeof data === "object");
    const keys = member.definitions.map(declarationKey);
    return own.members.some(
      (other) =>
        other.kind === "defined" &&
        other.definitions.some(
          (each) =>
            keys.includes(declarationKey(each)) && (other.name === member.name || !(each.generic || each.schema)),
        ),
    );
  });
}
