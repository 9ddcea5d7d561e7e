import type { DefinedMember, Expected, Member, Primitive, Span, TypedSite, Value, Wrap } from "./model.ts";

/** The defined members that may convert a literal: none when another member takes it as written. */
export function candidatesFor(value: Value, expected: Expected): DefinedMember[] {
  return hasCandidates(value, expected) ? expected.members.filter((member) => member.kind === "defined") : [];
}

export function hasCandidates(value: Value, { members }: Expected): boolean {
  if (members.length === 1) return members[0].kind === "defined";
  return members.some(({ kind }) => kind === "defined") && !members.some((member) => takesAsWritten(member, value));
}

/** How a typed site looks to the checker once it is converted, by `member` if it is known which one took it. */
export function wrapOf({ site, expected }: TypedSite, member?: DefinedMember): Wrap {
  const { start, end, grammar, value } = site;
  return {
    start,
    end,
    grammar,
    definitions: (member ? [member] : candidatesFor(value, expected)).map(({ definitions }) => definitions[0]),
  };
}

/** For an array or object this looks one level deep: its elements are overloaded in turn. */
export function takesAsWritten(member: Member, value: Value): boolean {
  switch (member.kind) {
    case "any":
      return true;
    case "primitive":
      return member.of === primitiveOf(value);
    case "unit":
      return member.value === (value.kind === "integer" && !value.big ? Number(value.value) : value.value);
    case "array": {
      const length = value.children?.length ?? 0;
      return value.kind === "array" && length >= member.required && (!!member.rest || length <= member.elements.length);
    }
    case "object": {
      if (value.kind !== "object" || member.nominal) return false;
      const keys = value.keys!;
      // A spread or a computed key may bring what is missing.
      return (
        keys.some((key) => key.kind === "expression") ||
        member.required.every((name) => keys.some((key) => key.value === name))
      );
    }
    case "defined":
      return false;
  }
}

/** The primitive type of a literal as JavaScript reads it. */
function primitiveOf(value: Value): Primitive | undefined {
  switch (value.kind) {
    case "integer":
      return value.big ? "bigint" : "number";
    case "float":
      return "number";
    case "string":
    case "boolean":
    case "null":
    case "undefined":
      return value.kind;
    case "expression": {
      // Arithmetic that could not be folded still has the type of its operands.
      if (value.form?.is !== "operator") return undefined;
      const operands = value.form.operands.map(primitiveOf);
      return operands.includes("string") ? "string" : operands[0];
    }
    default:
      return undefined;
  }
}

/** Whether a definition stands anywhere in what was described of a type. */
export function mentionsDefinition({ members }: Expected): boolean {
  return members.some((member) => {
    if (member.kind === "array")
      return [...member.elements, member.rest].some((part) => part && mentionsDefinition(part));
    if (member.kind !== "object") return member.kind === "defined";
    return [...member.properties.values(), member.index].some((part) => part && mentionsDefinition(part));
  });
}

/** The first part of a literal that is not constant. */
export function firstExpression(value: Value): Value | undefined {
  if (value.kind === "expression") return value;
  if (value.kind !== "array" && value.kind !== "object") return undefined;
  for (const [index, child] of value.children!.entries()) {
    const found = (value.keys && firstExpression(value.keys[index])) ?? firstExpression(child);
    if (found) return found;
  }
  return undefined;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The items that no other one contains, in source order. */
export function outermost<T extends Span>(items: readonly T[]): T[] {
  if (items.length < 2) return items.slice();
  let end = -1;
  return items
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter((item) => item.start >= end && (end = item.end) >= 0);
}

/** A test for whether any of some sorted, separate spans holds a given one. */
export function heldBy(spans: readonly Span[]): (inner: Span) => boolean {
  return (inner) => {
    const last = spans[countWhile(spans, ({ start }) => start <= inner.start) - 1];
    return !!last && contains(last, inner);
  };
}

/** How many items at the start of a list pass a test that then fails for good. */
export function countWhile<T>(items: readonly T[], passes: (item: T, index: number) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle], middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
