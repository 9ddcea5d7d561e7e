import type { Node } from "oxc-parser";
import { type Given, type GivenPart, hasConstant, isWhole, partOf, textOf } from "../../model/audit.ts";
import { abbreviate } from "../../model/problem.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Binding } from "../../services/syntax/scopes.ts";
import { isCast, isConstAssertion, keyOf, nameOf } from "../../services/syntax/nodes.ts";
import { hasValidators } from "../../support/calls/validators.ts";
import { homeOf } from "./follow-import.ts";
import { without } from "./given.ts";
import { inPart, type Match, TypeMatcher, type TypeScope } from "./match-type.ts";
import { annotationOf } from "./outline.ts";
import type { AuditSite, Search } from "./site.ts";
import { subjectOf } from "./subject.ts";
import { isAssignedField, keysAssignedLater } from "./uses-of-names.ts";

/** A type as it is written for some value. */
export type Written = readonly [type: Node | undefined, scope: TypeScope];

/** The names of values that are filled in later, as a form's are. */
const UNFINISHED = /default|initial|empty|blank|placeholder|draft|form(?!at)|reset|state|fallback|dummy|loading/i;

/** The type that the code around an expression writes for it, other than as an argument. */
export function writtenFor({ module: { file } }: Search, node: Node): Written | undefined {
  const parent = node.parent!;
  const scope = { file, near: parent };
  switch (parent.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
    case "TSSatisfiesExpression":
      return isConstAssertion(parent) ? undefined : [parent.typeAnnotation, scope];
    case "VariableDeclarator":
      return [annotationOf(parent.id), scope];
    case "AssignmentPattern":
      return [annotationOf(parent), scope];
    case "PropertyDefinition":
      return parent.value === node ? [annotationOf(parent), scope] : undefined;
    case "ReturnStatement":
    case "ArrowFunctionExpression": {
      const owner = functionAround(node);
      return [(owner as { returnType?: { typeAnnotation: Node } } | undefined)?.returnType?.typeAnnotation, scope];
    }
  }
  return undefined;
}

/** The sites in a value that has a written type. `holder` is the expression that the type is written for. */
export function typedSites(search: Search, node: Node, holder: Node, [type, scope]: Written): AuditSite[] {
  const parent = holder.parent!;
  // A value that is cast twice is meant to be something else.
  if (!type || (isCast(parent) && isCast(parent.parent!) && !isConstAssertion(parent.parent))) return [];
  let given = search.given(node, true);
  if (isCast(parent)) given = withKeysMissing(given);
  const unfinished = isUnfinished(holder);
  // A function that writes "" makes a draft, such as a new row for a user to fill in.
  const isDraft = (part: Given): boolean =>
    unfinished ? isBlank(part) : textOf(part) === "" && !!functionAround(holder);
  given = without(given, (part) => isEmptyList(part) || isDraft(part));
  if (!hasConstant(given)) return [];
  const matcher = new TypeMatcher(search);
  matcher.match(type, scope, given);
  if (matcher.matches.length > 0 && !isCast(parent) && isAssignedField(search.module, holder)) return [];
  const assigned = matcher.matches.length > 0 && "parts" in given ? keysAssignedLater(search.module, holder) : [];
  if (assigned.length > 0) {
    const later = assigned.map((key) => (key ? partOf(given, key) : given));
    matcher.matches.length = 0;
    matcher.match(type, scope, inPart(without(given, (part) => later.includes(part))));
  }
  const sites = matcher.matches.flatMap((match) => schemaSite(search, match) ?? []);
  if (sites.length > 0 || !matcher.mayBeBrand || !isCast(parent) || given.is !== "primitive") return sites;
  const name = abbreviate(search.module.text.slice(type.start, type.end));
  return [{ ...spanOf(parent), is: "cast", given, name }];
}

/** A cast lets an object lack keys, at any depth. */
function withKeysMissing(given: Given): Given {
  if (!("parts" in given)) return given;
  const parts = given.parts.map(([step, part]): GivenPart => [step, withKeysMissing(part)]);
  return { ...given, parts, whole: given.is === "array" && given.whole && parts.every(([, part]) => isWhole(part)) };
}

function functionAround({ parent }: Node): Node | undefined {
  return !parent || /Function/.test(parent.type) ? (parent ?? undefined) : functionAround(parent);
}

/** A list may be added to. */
const isEmptyList = (given: Given): boolean => given.is === "array" && given.parts.length === 0;

const isBlank = (given: Given): boolean => given.is === "primitive" && (!given.data || given.data === -1);

function isUnfinished(node: Node): boolean {
  for (let outer: Node | null | undefined = node; outer; outer = outer.parent) {
    const id = outer.type === "AssignmentPattern" ? outer.left : "id" in outer ? outer.id : undefined;
    const name = keyOf(outer) ?? (id && nameOf(id)) ?? ("key" in outer ? nameOf(outer.key) : undefined);
    if (name && UNFINISHED.test(name)) return true;
    if (outer.type === "VariableDeclaration" && outer.kind !== "const" && outer === node.parent!.parent) return true;
    if (outer.type === "CallExpression" && /^use[A-Z]/.test(keyOf(outer.callee) ?? nameOf(outer.callee) ?? ""))
      return true;
  }
  return false;
}

function schemaSite(search: Search, { given, side, names, scope }: Match): AuditSite | undefined {
  const { project, meanings, module } = search;
  const site = { ...spanOf(given), is: "run", check: { is: "value", side, given, name: names.join(".") } } as const;
  const local = scope.near && localValue(scope.near, names[0]);
  if (local) {
    const value = local.type === "VariableDeclarator" && local.id.type === "Identifier" && local.init;
    const meaning = value ? meanings.of(module, value, names.slice(1)) : undefined;
    if (!value || meaning?.is !== "package" || !hasValidators(meaning.name)) return undefined;
    const keys = names.slice(1).map((key) => `[${JSON.stringify(key)}]`);
    return { ...site, subject: subjectOf(search, [value], ([text]) => text + keys.join("")) };
  }
  const home = homeOf(project, scope.file, names, "value");
  if (home?.is === "package") {
    const { imported, file, path } = home;
    if (!file) return { ...site, subject: { is: "missing", reason: `${home.name} is not installed` } };
    const members = [imported.name, ...path.slice(path.indexOf(imported.name) + 1)];
    return { ...site, subject: { is: "package", file, members } };
  }
  const meaning = home && meanings.at({ ...home, path: [...home.path, "parse"] });
  if (!home || !meaning) return undefined;
  if (meaning.is === "package" && !meaning.file)
    return { ...site, subject: { is: "missing", reason: `${meaning.name} is not installed` } };
  if (meaning.is === "constant" && meaning.madeBy)
    return {
      ...site,
      subject: { is: "missing", reason: `its schema comes out of ${meaning.madeBy}(), which is not marked` },
    };
  const { file, name, path: members } = home;
  const subject = { is: "declaration", declaration: { file, name }, members } as const;
  if (meaning.is === "package" && hasValidators(meaning.name)) return { ...site, subject };
  const declared = project.modules.tryGet(file)?.topLevel.get(name);
  return declared && { ...site, subject, condition: { ...nameSpan(declared), is: "schema", file, members } };
}

function nameSpan({ node, name }: Binding): Span {
  const find = (pattern: Node): Node | undefined => {
    if (pattern.type === "ObjectPattern") return pattern.properties.map(find).find(Boolean);
    return pattern.type === "Property" ? find(pattern.value) : nameOf(pattern) === name ? pattern : undefined;
  };
  const id = "id" in node && node.id ? find(node.id) : undefined;
  // An identifier's span takes in its annotation.
  return id
    ? { start: id.start, end: id.start + name.length }
    : spanOf("declaration" in node ? node.declaration! : node);
}

/** The declaration of a name in a block or a function around some code. */
function localValue(near: Node, name: string): Node | undefined {
  for (let node: Node | null | undefined = near; node && node.type !== "Program"; node = node.parent) {
    if ("params" in node && node.params.some((each) => nameOf(each) === name)) return node;
    for (const statement of node.type === "BlockStatement" || node.type === "TSModuleBlock" ? node.body : []) {
      const declared = ("declaration" in statement && statement.declaration) || statement;
      const found =
        declared.type === "VariableDeclaration" && declared.declarations.find(({ id }) => nameOf(id) === name);
      if (found) return found;
    }
  }
  return undefined;
}
