import type { Node, TSType, TSTypeParameterDeclaration } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import type { Project } from "../../services/project.ts";
import type { Module } from "../../services/syntax/module.ts";
import { nameOf } from "../../services/syntax/nodes.ts";
import type { ImportedName } from "../../services/syntax/scan-imports.ts";

/** An alias or an interface. A value of it has each of `types`. */
export interface TypeDeclaration {
  readonly parameters: readonly string[];
  readonly types: readonly Node[];
}

/** The written types of a function's parameters. */
export interface Signature {
  readonly parameters: readonly (TSType | undefined)[];
  readonly typeParameters: readonly string[];
}

/** What other files need to know of a file, types included. It holds on to no code. */
export interface Outline {
  readonly text: string;
  readonly sources: readonly string[];
  readonly imports: ReadonlyMap<string, ImportedName>;
  readonly exports: ReadonlyMap<string, string | ImportedName>;
  readonly stars: readonly string[];
  readonly types: ReadonlyMap<string, TypeDeclaration>;
  /** The top-level functions. One with overloads has no parameters here. */
  readonly functions: ReadonlyMap<string, Signature>;
  /** The top-level names whose doc comment has `@literal`. */
  readonly marked: ReadonlySet<string>;
}

const outlines = new WeakMap<Project, Map<string, Outline>>();

/** A file that does not parse has an empty outline. */
export function outlineOf(project: Project, file: string): Outline {
  const known = memo(outlines, project, () => new Map<string, Outline>());
  const text = project.files.text(file) ?? "";
  if (known.get(file)?.text !== text) known.set(file, readOutline(text, project.modules.tryGet(file)));
  return known.get(file)!;
}

function readOutline(text: string, module: Module | undefined): Outline {
  const sources: string[] = [];
  const stars: string[] = [];
  const imports = new Map<string, ImportedName>();
  const exports = new Map<string, string | ImportedName>();
  const types = new Map<string, TypeDeclaration>();
  const functions = new Map<string, Signature>();
  const marked = new Set<string>();
  for (const statement of module?.program.body ?? []) {
    const source = "source" in statement ? statement.source?.value : undefined;
    if (source !== undefined) sources.push(source);
    if (statement.type === "ImportDeclaration") {
      for (const each of statement.specifiers) {
        const whole = each.type === "ImportDefaultSpecifier" ? "default" : "*";
        imports.set(each.local.name, { source: source!, name: "imported" in each ? nameOf(each.imported)! : whole });
      }
    } else if (statement.type === "ExportAllDeclaration") {
      if (statement.exported) exports.set(nameOf(statement.exported)!, { source: source!, name: "*" });
      else stars.push(source!);
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const { local, exported } of statement.specifiers)
        exports.set(nameOf(exported)!, source === undefined ? nameOf(local)! : { source, name: nameOf(local)! });
    }
    const isDefault = statement.type === "ExportDefaultDeclaration";
    const node: Node | null = "declaration" in statement ? statement.declaration : statement;
    if (isDefault && node!.type === "Identifier") exports.set("default", nameOf(node!)!);
    for (const each of node?.type === "VariableDeclaration" ? node.declarations : node ? [node] : []) {
      const id = "id" in each ? each.id : undefined;
      for (const name of id ? namesIn(id) : isDefault && each.type !== "Identifier" ? ["default"] : []) {
        if (node !== statement) exports.set(isDefault ? "default" : name, name);
        if (isMarked(text, statement)) marked.add(name);
        const type = typeDeclaredBy(each);
        if (type) types.set(name, { ...type, types: [...(types.get(name)?.types ?? []), ...type.types] });
        const signature = signatureOf(each.type === "VariableDeclarator" ? each.init : each);
        if (signature) functions.set(name, functions.has(name) ? { ...signature, parameters: [] } : signature);
      }
    }
  }
  return { text, sources, imports, exports, stars, types, functions, marked };
}

function namesIn(pattern: Node | null): string[] {
  if (pattern?.type === "ObjectPattern") return pattern.properties.flatMap(namesIn);
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesIn);
  if (pattern?.type === "Property") return namesIn(pattern.value);
  return pattern?.type === "Identifier" ? [pattern.name] : [];
}

/** The names of a declaration's type parameters. */
export const typeParametersOf = (node: Node): string[] =>
  (node as { typeParameters?: TSTypeParameterDeclaration | null }).typeParameters?.params.map(
    ({ name }) => name.name,
  ) ?? [];

/** Undefined for a node that declares no alias or interface. */
export function typeDeclaredBy(node: Node): TypeDeclaration | undefined {
  if (node.type === "TSTypeAliasDeclaration")
    return { parameters: typeParametersOf(node), types: [node.typeAnnotation] };
  if (node.type !== "TSInterfaceDeclaration") return undefined;
  return { parameters: typeParametersOf(node), types: [node.body, ...(node.extends ?? [])] };
}

/** Undefined for a node that is no function. */
export function signatureOf(node: Node | null | undefined): Signature | undefined {
  if (!node || !/^(?:Function|ArrowFunction|TSDeclareFunction)/.test(node.type)) return undefined;
  const parameters = (node as Node & { params: Node[] }).params
    .filter((each) => nameOf(each) !== "this")
    .map((each) => (each.type === "TSParameterProperty" ? each.parameter : each))
    .map((each) => (each.type === "RestElement" ? undefined : annotationOf(each)));
  return { parameters, typeParameters: typeParametersOf(node) };
}

/** The type that is written after a name or a pattern. */
export function annotationOf(node: Node): TSType | undefined {
  const target = node.type === "AssignmentPattern" ? node.left : node;
  return (target as { typeAnnotation?: { typeAnnotation: TSType } | null }).typeAnnotation?.typeAnnotation;
}

/** Whether the doc comment before a node has the tag `@literal`. Javadoc's `{@literal …}` is another thing. */
export function isMarked(text: string, { start }: Node): boolean {
  let end = start;
  for (;;) {
    while (end > 0 && /\s/.test(text[end - 1])) end--;
    if (text.startsWith("*/", end - 2)) break;
    const line = text.lastIndexOf("\n", end - 1) + 1;
    if (end === 0 || !/^\s*\/\//.test(text.slice(line, Math.min(end, line + 200)))) return false;
    end = line;
  }
  const comment = text.slice(text.lastIndexOf("/*", end - 3), end);
  return comment.startsWith("/**") && /(?<=[\s*])@literal(?![\w-])/.test(comment);
}
