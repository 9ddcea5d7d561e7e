// The small part of TypeScript's type algebra that literals can reach. `typeofLiteral` may not start the checker,
// so this stands in for it, and a test compares the two on generated expressions.

/** The name of a primitive type. */
export type Base = "undefined" | "null" | "string" | "number" | "bigint" | "boolean";

/** The type of a literal. */
export type ValueType =
  | { readonly is: "primitive"; readonly base: Base }
  /** A `fresh` literal type widens in a mutable place. */
  | {
      readonly is: "exact";
      readonly base: Base;
      readonly value: string | number | bigint | boolean;
      readonly fresh: boolean;
    }
  | { readonly is: "array"; readonly element: ValueType }
  | { readonly is: "tuple"; readonly elements: readonly ValueType[] }
  | ObjectType
  | { readonly is: "union"; readonly members: readonly ValueType[] }
  /** The text of a cast. */
  | { readonly is: "named"; readonly text: string };

interface ObjectType {
  readonly is: "object";
  readonly properties: readonly Property[];
  readonly position: number;
}

/** A property of an object's type. `position` orders it among the others. */
export interface Property {
  readonly name: string;
  readonly spelling: string;
  readonly type: ValueType;
  readonly position: number;
  readonly readonly: boolean;
  readonly optional?: boolean;
}

export const primitive = (base: Base): ValueType => ({ is: "primitive", base });
export const isNullish = (type: ValueType): boolean =>
  type.is === "primitive" && (type.base === "null" || type.base === "undefined");
export const membersOf = (type: ValueType): readonly ValueType[] => (type.is === "union" ? type.members : [type]);

/** `reduce` also drops a member that is a subtype of another, as an array literal's element type does. */
export function union(types: readonly ValueType[], reduce: boolean): ValueType {
  const distinct = new Map<string, ValueType>();
  for (const type of types.flatMap(membersOf).sort(compare)) {
    const key = type.is === "object" && !reduce ? `${type.position} ${printType(type)}` : printType(type);
    if (!distinct.has(key) || (type.is === "exact" && !type.fresh)) distinct.set(key, type);
  }
  let members = [...distinct.values()].filter((type) => type.is !== "exact" || !distinct.has(type.base));
  if (reduce && members.length < 1000) {
    for (const source of members.toReversed()) {
      if (members.some((target) => target !== source && isSubtype(source, target)))
        members = members.filter((kept) => kept !== source);
    }
  }
  return members.length === 1 ? members[0] : { is: "union", members };
}

function isSubtype(source: ValueType, target: ValueType): boolean {
  if (source.is === "union") return source.members.every((member) => isSubtype(member, target));
  if (target.is === "union") return target.members.some((member) => isSubtype(source, member));
  if (source.is === "exact" && target.is === "primitive") return source.base === target.base;
  if (source.is === "array" && target.is === "array") return isSubtype(source.element, target.element);
  if (source.is === "tuple" && target.is === "tuple") {
    return (
      source.elements.length === target.elements.length &&
      source.elements.every((part, index) => isSubtype(part, target.elements[index]))
    );
  }
  if (source.is === "object" && target.is === "object") {
    const fits = (own: Property): boolean => {
      const other = target.properties.find(({ name }) => name === own.name);
      return !!other && (other.readonly || !own.readonly) && isSubtype(own.type, other.type);
    };
    return source.properties.length === target.properties.length && source.properties.every(fits);
  }
  return printType(source) === printType(target);
}

/** A literal type as a mutable place sees it. */
export function widenLiteral(type: ValueType): ValueType {
  if (type.is === "union") return union(type.members.map(widenLiteral), false);
  return type.is === "exact" && type.fresh ? primitive(type.base) : type;
}

/** Gives the object literals of a union each other's properties as `?: undefined`, as a declaration does. */
export function normalise(type: ValueType, siblings?: readonly ValueType[]): ValueType {
  switch (type.is) {
    case "union": {
      const members = type.members.map((member) => normalise(member, siblings ?? type.members));
      // A `{}` that gained no property takes in all but `null` and `undefined`.
      const empty = members.find((member) => member.is === "object" && member.properties.length === 0);
      if (empty) return union([empty, ...members.filter(isNullish)], false);
      return { is: "union", members: members.sort(compare) };
    }
    case "array":
      return { is: "array", element: normalise(type.element) };
    case "tuple":
      return { is: "tuple", elements: type.elements.map((element) => normalise(element)) };
    case "object": {
      const theirs = (siblings ?? []).flatMap((sibling) => (sibling.is === "object" ? sibling.properties : []));
      const properties = type.properties.map((property) => {
        const peers =
          siblings && theirs.filter(({ name }) => name === property.name).flatMap((peer) => membersOf(peer.type));
        return { ...property, type: normalise(property.type, peers) };
      });
      for (const property of new Map(theirs.map((property) => [property.name, property])).values()) {
        if (properties.some(({ name }) => name === property.name)) continue;
        properties.push({ ...property, optional: true, type: primitive("undefined") });
      }
      return { ...type, properties: properties.sort((a, b) => a.position - b.position) };
    }
    default:
      return type;
  }
}

const BASES: readonly Base[] = ["undefined", "null", "string", "number", "bigint", "boolean"];

/** The order in which TypeScript 7 keeps a union's members. */
function compare(a: ValueType, b: ValueType): number {
  const order = <T>(x: T, y: T): number => (x < y ? -1 : x > y ? 1 : 0);
  const lists = (x: readonly ValueType[], y: readonly ValueType[]): number =>
    x.length - y.length || x.reduce((result, member, index) => result || compareParts(member, y[index]), 0);
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (a.is === "exact" && b.is === "exact") return order(a.value, b.value);
  if (a.is === "array" && b.is === "array") return compareParts(a.element, b.element);
  if (a.is === "tuple" && b.is === "tuple") return lists(a.elements, b.elements);
  if (a.is === "union" && b.is === "union") return lists(a.members.flatMap(unfolded), b.members.flatMap(unfolded));
  if (a.is === "object" && b.is === "object") return a.position - b.position;
  return a.is === "named" && b.is === "named" ? order(a.text, b.text) : 0;
}

/** Inside another type `boolean` is a union, and sorts after every other one. */
function compareParts(a: ValueType, b: ValueType): number {
  return unfolded(a).length - unfolded(b).length || compare(a, b);
}

/** To the checker `boolean` is two members. */
function unfolded(type: ValueType): ValueType[] {
  if (type.is !== "primitive" || type.base !== "boolean") return [type];
  return [false, true].map((value) => ({ is: "exact", base: "boolean", value, fresh: false }));
}

function rank(type: ValueType): number {
  if (type.is === "primitive") return type.base === "boolean" ? 16 : BASES.indexOf(type.base);
  if (type.is === "exact") return 10 + BASES.indexOf(type.base);
  if (type.is === "union" && type.members.length === 0) return 17;
  return 20 + ["array", "named", "object", "tuple", "union"].indexOf(type.is);
}

/** A type as TypeScript prints it. */
export function printType(type: ValueType): string {
  switch (type.is) {
    case "primitive":
      return type.base;
    case "exact":
      return type.base === "string"
        ? quoteInType(type.value as string)
        : `${type.value}${type.base === "bigint" ? "n" : ""}`;
    case "named":
      return type.text;
    case "array": {
      const element = printType(type.element);
      const loose =
        type.element.is === "named"
          ? /[|&]|=>|^\w+ /.test(element)
          : type.element.is === "tuple" || (type.element.is === "union" && element.includes(" | "));
      return loose ? `(${element})[]` : `${element}[]`;
    }
    case "tuple":
      return `readonly [${type.elements.map(printType).join(", ")}]`;
    case "object": {
      const line = ({ readonly, spelling, optional, type: own }: Property): string =>
        `${readonly ? "readonly " : ""}${spelling}${optional ? "?" : ""}: ${printType(own)}; `;
      return type.properties.length === 0 ? "{}" : `{ ${type.properties.map(line).join("")}}`;
    }
    case "union": {
      let texts = type.members.map(printType);
      if (texts.includes("true") && texts.includes("false"))
        texts = texts.filter((text) => text !== "true").map((text) => (text === "false" ? "boolean" : text));
      const last = ["null", "undefined"].filter((text) => texts.includes(text));
      return [...texts.filter((text) => !last.includes(text)), ...last].join(" | ") || "never";
    }
  }
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** A string as TypeScript prints it in a type. */
export function quoteInType(text: string): string {
  const escape = (character: string, index: number): string => {
    if (character === "\0") return /\d/.test(text[index + 1] ?? "") ? "\\x00" : "\\0";
    return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  };
  return `"${text.replace(/["\\\0-\x1f\x85\u2028\u2029\p{Surrogate}]/gu, escape)}"`;
}
