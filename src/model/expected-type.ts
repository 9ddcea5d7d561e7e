import { declarationKey, type Definition } from "./definition.ts";
import { keyOfData, memo } from "./memo.ts";
import { PLATFORM } from "./paths.ts";
import type { Site } from "./site.ts";
import type { Span } from "./span.ts";
import type { Value } from "./value.ts";

/** The name of a primitive type. */
export type Primitive = "number" | "string" | "bigint" | "boolean" | "null" | "undefined";

/** One member of an expected type's union. Parts deeper than the literal are left out. */
export type Member =
  | { readonly kind: "any" }
  | { readonly kind: "primitive"; readonly of: Primitive }
  | { readonly kind: "exact"; readonly value: string | number | bigint | boolean }
  | DefinedMember
  | {
      readonly kind: "array";
      readonly elements: Expected[];
      readonly required: number;
      readonly rest?: Expected;
      /** The elements of a tuple that follow its rest. */
      readonly tail?: Expected[];
    }
  | {
      readonly kind: "object";
      readonly required: readonly string[];
      readonly properties: ReadonlyMap<string, Expected>;
      readonly index?: Expected;
      /** Set where the index is for keys of a type with a definition, and not for every string. */
      readonly keys?: Expected;
      /** A class instance or a function: no data can stand for it. */
      readonly nominal: boolean;
      /** A key of the literal that has no property here, and no index, is none of the type's. */
      readonly complete: boolean;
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
  /** Why it stays, with no error, if its type refuses it. A `member` that TypeScript accepts stays in any case. */
  readonly lenient?: "fallback" | "suppressed" | "member";
  /** The object of which it is a key. */
  readonly keyOf?: Site;
  /** The typed sites inside it, but for those inside one another. */
  readonly parts?: readonly TypedSite[];
  /** Its parts that have their types already. */
  readonly finished?: readonly OwnType[];
  /** A part whose written value is not the one that it has, as it is converted where it is declared. */
  readonly outdated?: Value;
  /** By a member's name, the `spelled` of its override. */
  readonly spellings?: ReadonlyMap<string, string>;
}

/** A part of a literal whose type does not come from the whole. */
export interface OwnType extends Span {
  readonly expected: Expected;
  /** It has that type as it stands. Otherwise it is a cast or a `lit()`, and is converted to it. */
  readonly finished: boolean;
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

/** The types directly inside a member. */
function typesIn(member: Member): readonly (Expected | undefined)[] {
  if (member.kind === "defined") return member.typeArguments;
  if (member.kind === "array") return [...member.elements, member.rest, ...(member.tail ?? [])];
  return member.kind === "object" ? [...member.properties.values(), member.index, member.keys] : [];
}

/** Whether a definition stands anywhere in what was described of a type. */
export const mentionsDefinition = (expected: Expected): boolean => summaryOf(expected).definitions.length > 0;

const summaries = new WeakMap<Expected, { definitions: Definition[]; key: string }>();

/** Every definition in a type's description, and a text that holds all of the description. */
export function summaryOf(expected: Expected): { definitions: Definition[]; key: string } {
  return memo(summaries, expected, () => {
    const definitions = new Map<string, Definition>();
    // A part that is shared is written once, as a tree could be of exponential size.
    const numbers = new Map([[expected, 0]]);
    const numberOf = (type?: Expected): number | undefined => type && memo(numbers, type, () => numbers.size);
    const rows: unknown[] = [];
    for (const [{ name, members }] of numbers) {
      rows.push(name);
      for (const member of members) {
        if (member.kind === "defined")
          for (const each of member.definitions) definitions.set(declarationKey(each), each);
        rows.push([member.kind, detailsOf(member), typesIn(member).map(numberOf)]);
      }
    }
    return { definitions: [...definitions.values()], key: JSON.stringify(rows) };
  });
}

function detailsOf(member: Member): unknown {
  switch (member.kind) {
    case "defined":
      return [schemaKey(member), member.definitions.map(declarationKey)];
    case "exact":
      return `${typeof member.value} ${member.value}`;
    case "array":
      return [member.elements.length, member.required];
    case "object":
      return [member.required, [...member.properties.keys()], member.nominal, member.complete];
    default:
      return member;
  }
}

/** A type without the members that have no definition. */
export function definedOnly(expected: Expected): Expected {
  return { ...expected, members: expected.members.filter(({ kind }) => kind === "defined") };
}

/** For an error about a variable: how to check its value at run time, for each definition that a type mentions. */
export function parseNotes(expected: Expected): string[] {
  return summaryOf(expected)
    .definitions.filter(({ file }) => file !== PLATFORM)
    .map(({ name, exportedAs, schema }) => {
      const held = [exportedAs && exportedAs !== "default" ? exportedAs : name, ...(schema?.members ?? [])].join(".");
      return `To check a variable at run time, ${schema ? `parse it with the schema ${held}` : `call ${held}.parse(…)`}`;
    });
}
