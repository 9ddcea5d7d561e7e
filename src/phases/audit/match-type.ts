import type { Node, TSTypeReference } from "oxc-parser";
import { type Given, type GivenPart, hasConstant } from "../../model/audit.ts";
import { isDeclarationFile } from "../../model/file-types.ts";
import type { Step } from "../../model/value.ts";
import { nameOf } from "../../services/syntax/nodes.ts";
import { sideNamed } from "../../support/calls/validators.ts";
import { followImport, type Home, homeOf } from "./follow-import.ts";
import { outlineOf, type TypeDeclaration, typeDeclaredBy, typeParametersOf } from "./outline.ts";
import type { Search } from "./site.ts";

/** Where a type is written, which says what its names mean. */
export interface TypeScope {
  readonly file: string;
  /** The code beside it, for a type in the audited file that may use local names. */
  readonly near?: Node;
  /** The type parameters, each with its argument if it has one. */
  readonly parameters?: ReadonlyMap<string, readonly [Node, TypeScope] | undefined>;
}

/** A value, or a part of one, whose written type is a side of some value that may be a schema. */
export interface Match {
  readonly given: Given;
  readonly side: "input" | "output";
  /** What follows the `typeof`. */
  readonly names: readonly string[];
  readonly scope: TypeScope;
}

const MAX_DEPTH = 60;

/** Follows a written type along a value. The checker keeps no trace of the schema that a type is inferred from. */
export class TypeMatcher {
  readonly matches: Match[] = [];
  /** The way led to a type that syntax cannot read, or to an intersection. Only such a one can be a brand. */
  mayBeBrand = false;
  readonly #search: Search;
  #depth = 0;

  constructor(search: Search) {
    this.#search = search;
  }

  match(type: Node | null | undefined, scope: TypeScope, given: Given): void {
    if (!type || !hasConstant(given) || this.#depth > MAX_DEPTH) return;
    if (given.is === "primitive" && (given.data === null || given.data === undefined)) return;
    this.#depth++;
    this.#match(type, scope, given);
    this.#depth--;
  }

  #match(type: Node, scope: TypeScope, given: Given): void {
    switch (type.type) {
      case "TSTypeReference":
        return this.#named(namesOf(type.typeName), type.typeArguments?.params ?? [], scope, given);
      case "TSInterfaceHeritage":
        return this.#named(namesOf(type.expression), type.typeArguments?.params ?? [], scope, given);
      case "TSImportType": {
        const imported = { source: type.source.value, name: "*" };
        const names = type.qualifier ? namesOf(type.qualifier) : [];
        const home = followImport(this.#search.project, scope.file, imported, names, "type");
        return this.#at(home, type.typeArguments?.params ?? [], scope, given);
      }
      case "TSTypeOperator":
        return type.operator === "readonly" ? this.match(type.typeAnnotation, scope, given) : undefined;
      case "TSArrayType":
        return this.#parts(given, "array", scope, () => type.elementType);
      case "TSTupleType": {
        const rest = type.elementTypes.findIndex((each) => each.type === "TSRestType");
        const items = type.elementTypes.slice(0, rest < 0 ? undefined : rest);
        return this.#parts(given, "array", scope, (step) => items[step as number]);
      }
      case "TSNamedTupleMember":
        return this.match(type.elementType, scope, given);
      case "TSTypeLiteral":
      case "TSInterfaceBody": {
        const members = type.type === "TSTypeLiteral" ? type.members : type.body;
        return this.#parts(given, "object", scope, (step) => {
          const member =
            members.find((each) => "key" in each && !each.computed && nameOf(each.key) === step) ??
            members.find((each) => each.type === "TSIndexSignature");
          return member && "typeAnnotation" in member ? member.typeAnnotation?.typeAnnotation : undefined;
        });
      }
      case "TSUnionType": {
        // Which of several members a value is meant as, only the checker could say.
        const members = type.types.filter((each) => !/^TS(?:Null|Undefined|Void)Keyword$/.test(each.type));
        return members.length === 1 ? this.match(members[0], scope, given) : undefined;
      }
      case "TSIntersectionType":
        this.mayBeBrand ||= given.is === "primitive" || this.#depth < 4;
        return type.types.forEach((each) => this.match(each, scope, inPart(given)));
      case "TSTypeQuery":
      case "TSIndexedAccessType": {
        const names = queried(type);
        const side = names && sideNamed(names.at(-1)!);
        if (side && names.length > 1) return void this.matches.push({ given, side, names: names.slice(0, -1), scope });
        if (type.type === "TSTypeQuery") return;
        const step = type.indexType.type === "TSNumberKeyword" ? 0 : keysOf(type.indexType);
        if (step === 0) return this.match(type.objectType, scope, around(0, given));
        return step?.length === 1 ? this.match(type.objectType, scope, around(step[0], given)) : undefined;
      }
    }
  }

  #parts(given: Given, kind: Given["is"], scope: TypeScope, typeAt: (step: Step) => Node | undefined): void {
    if (given.is === kind && "parts" in given)
      for (const [step, part] of given.parts) this.match(typeAt(step), scope, part);
  }

  #named(names: readonly string[], args: readonly Node[], scope: TypeScope, given: Given): void {
    const { project } = this.#search;
    const [name] = names;
    if (scope.parameters?.has(name)) {
      const argument = scope.parameters.get(name);
      return argument && this.match(...argument, given);
    }
    const local = scope.near && localType(scope.near, name);
    if (local) return this.#declared(local, { file: scope.file, near: scope.near }, args, scope, given);
    const { imports, types } = outlineOf(project, scope.file);
    if (imports.has(name) || types.has(name))
      return this.#at(homeOf(project, scope.file, names, "type"), args, scope, given);
    if (args.length > 0) this.#builtIn(name, args, scope, given);
    else this.mayBeBrand ||= given.is === "primitive";
  }

  #at(home: Home | undefined, args: readonly Node[], scope: TypeScope, given: Given): void {
    if (home?.is === "project") {
      const declaration = home.path.length === 0 && outlineOf(this.#search.project, home.file).types.get(home.name);
      if (declaration) return this.#declared(declaration, { file: home.file }, args, scope, given);
    }
    const side = home && sideNamed(home.path.at(-1) ?? "");
    const argument = args.length === 1 ? substituted(args[0], scope) : undefined;
    const names = side && argument && queried(argument[0]);
    if (names) this.matches.push({ given, side, names, scope: argument[1] });
    else if (home && given.is === "primitive")
      this.mayBeBrand ||= home.is === "package" ? !!home.file : home.path.length > 0 || isDeclarationFile(home.file);
  }

  #declared(declaration: TypeDeclaration, at: TypeScope, args: readonly Node[], from: TypeScope, given: Given): void {
    const parameters = new Map(
      declaration.parameters.map((name, index) => [name, args[index] && ([args[index], from] as const)]),
    );
    const part = declaration.types.length > 1 ? inPart(given) : given;
    for (const type of declaration.types) this.match(type, { ...at, parameters }, part);
  }

  #builtIn(name: string, [first, second]: readonly Node[], scope: TypeScope, given: Given): void {
    if (/^(?:Readonly)?Array$/.test(name)) this.#parts(given, "array", scope, () => first);
    else if (name === "Record") this.#parts(given, "object", scope, () => second);
    else if (/^(?:Readonly|Required|NonNullable|Promise|Awaited)$/.test(name)) this.match(first, scope, given);
    else if (name === "Partial") this.match(first, scope, inPart(given));
    else if (/^(?:Pick|Omit)$/.test(name) && given.is === "object") {
      const keys = second && keysOf(second);
      const parts = keys ? given.parts.filter(([step]) => keys.includes(String(step)) === (name === "Pick")) : [];
      this.match(first, scope, { ...given, parts, whole: false });
    }
  }
}

/** A value of which a type describes only some parts. */
export const inPart = (given: Given): Given => (given.is === "object" ? { ...given, whole: false } : given);

/** A value as the one known part of a larger one. */
function around(step: Step, given: Given): Given {
  const { start, end, raw } = given;
  const parts: GivenPart[] = [[step, given]];
  return { start, end, raw, is: typeof step === "number" ? "array" : "object", parts, whole: false };
}

function substituted(type: Node, scope: TypeScope): readonly [Node, TypeScope] {
  const argument = type.type === "TSTypeReference" && scope.parameters?.get(nameOf(type.typeName) ?? "");
  return argument ? substituted(...argument) : [type, scope];
}

function namesOf(name: Node | TSTypeReference["typeName"]): string[] {
  if (name.type === "TSQualifiedName") return [...namesOf(name.left), name.right.name];
  return name.type === "MemberExpression" ? [...namesOf(name.object), ...namesOf(name.property)] : [nameOf(name) ?? ""];
}

/** The names of `typeof a.b` and of `(typeof a)["b"]`. */
function queried(type: Node): string[] | undefined {
  if (type.type === "TSTypeQuery") return namesOf(type.exprName);
  if (type.type !== "TSIndexedAccessType") return undefined;
  const [names, keys] = [queried(type.objectType), keysOf(type.indexType)];
  return names && keys?.length === 1 ? [...names, ...keys] : undefined;
}

function keysOf(type: Node): string[] | undefined {
  const keys = (type.type === "TSUnionType" ? type.types : [type]).map((each) =>
    each.type === "TSLiteralType" ? nameOf(each.literal) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** A type parameter or a type that is declared in a block around some code. */
function localType(near: Node, name: string): TypeDeclaration | undefined {
  for (let node: Node | null | undefined = near; node && node.type !== "Program"; node = node.parent) {
    if (typeParametersOf(node).includes(name)) return { parameters: [], types: [] };
    for (const statement of node.type === "BlockStatement" || node.type === "TSModuleBlock" ? node.body : []) {
      const declared = ("declaration" in statement && statement.declaration) || statement;
      if ("id" in declared && declared.id && nameOf(declared.id) === name && typeDeclaredBy(declared))
        return typeDeclaredBy(declared);
    }
  }
  return undefined;
}
