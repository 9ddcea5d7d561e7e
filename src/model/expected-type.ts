import type { Definition } from "./definition.ts";
import { keyOfData, memo } from "./memo.ts";
import type { Site } from "./site.ts";
import type { Value } from "./value.ts";

/** The name of a primitive type. */
export type Primitive = "number" | "string" | "bigint" | "boolean" | "null" | "undefined";

/** One member of an expected type's union. Parts deeper than the literal are left out. */
export type Member =
  | { readonly kind: "any" }
  | { readonly kind: "primitive"; readonly of: Primitive }
  | { readonly kind: "exact"; readonly value: string | number | bigint | boolean }
  | DefinedMember
  | { readonly kind: "array"; readonly elements: Expected[]; readonly required: number; readonly rest?: Expected }
  | {
      readonly kind: "object";
      readonly required: readonly string[];
      readonly properties: ReadonlyMap<string, Expected>;
      readonly index?: Expected;
      /** A class instance or a function: no data can stand for it. */
      readonly nominal: boolean;
    };

/** A member that has a definition or a schema. */
export interface DefinedMember {
  readonly kind: "defined";
  readonly name: string;
  /** More than one is an error, unless they are schemas. */
  readonly definitions: readonly Definition[];
  readonly typeArguments: readonly Expected[];
  /** For schemas, where a literal may be other than their input: it is under a `cast`, or it is an `output` already. */
  readonly reading?: "cast" | "output";
}

/** The type that a place expects. */
export interface Expected {
  readonly name: string;
  readonly members: readonly Member[];
  /** For each brand in it that has no validator, a message that says so. */
  readonly unchecked?: readonly string[];
}

const schemaKeys = new WeakMap<DefinedMember, string>();

/** Differs between two members whose schemas could treat a literal differently. */
export const schemaKey = (member: DefinedMember): string =>
  member.definitions[0].schema ? memo(schemaKeys, member, () => keyOfData(member)) : member.name;

/** A site whose expected type has a definition. */
export interface TypedSite {
  readonly site: Site;
  readonly expected: Expected;
  /** TypeScript accepts it as written, so it may stay when its definition cannot take it. */
  readonly optional?: boolean;
}

/** The defined members that may convert a literal: none when another member takes it as written. */
export function candidatesFor(value: Value, expected: Expected): DefinedMember[] {
  return hasCandidates(value, expected) ? expected.members.filter((member) => member.kind === "defined") : [];
}

/** Whether `candidatesFor` would give any. */
export function hasCandidates(value: Value, { members }: Expected): boolean {
  return members.some(({ kind }) => kind === "defined") && !members.some((member) => takesAsWritten(member, value));
}

/** Whether a member takes a literal with no conversion. For an array or object it looks one level deep. */
export function takesAsWritten(member: Member, value: Value): boolean {
  switch (member.kind) {
    case "any":
      return true;
    case "primitive":
      return member.of === primitiveOf(value);
    case "exact":
      return (
        "value" in value &&
        member.value === (value.kind === "integer" && !value.big ? Number(value.value) : value.value)
      );
    case "array": {
      if (value.kind !== "array") return false;
      const { length } = value.children;
      return length >= member.required && (!!member.rest || length <= member.elements.length);
    }
    case "object": {
      if (value.kind !== "object" || member.nominal) return false;
      const { keys } = value;
      // A spread or a computed key may bring what is missing.
      return (
        keys.some((key) => key.kind === "expression") ||
        member.required.every((name) => keys.some((key) => key.kind === "string" && key.value === name))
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
