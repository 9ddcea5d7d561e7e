import type { Node, TSEnumDeclaration } from "oxc-parser";
import type { Linker } from "../../services/syntax/linker.ts";
import { initializerOf, type Module } from "../../services/syntax/module.ts";
import { isConstAssertion, keyOf, nameOf } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";

/** The code that gives a member its value. An enum's member with no initialiser is `offset` more than that, or than zero. */
export interface MemberSource {
  readonly module: Module;
  readonly node: Node | undefined;
  readonly offset?: number;
  /** It stands under `as const`, so an array or object there is read-only too. */
  readonly deep?: boolean;
}

/** Something whose members cannot be assigned to: an array or object, or the declarations of an enum, class or namespace. */
interface Holder {
  readonly module: Module;
  readonly nodes: readonly Node[];
  readonly deep: boolean;
}

/** The state of one search. `open` ends a cycle of names. */
interface Search {
  readonly linker: Linker;
  readonly open: Set<Node>;
}

const DECLARATION = /^(?:TSEnum|TSModule|Class)Declaration$/;

/** False for an expression that plainly has no read-only members. */
export function mayHaveConstantMembers(module: Module, node: Node): boolean {
  const seen = new Set<Binding>();
  for (;;) {
    while (node.type === "MemberExpression") node = node.object;
    const binding = module.references.get(node);
    if (!binding || seen.has(binding)) return false;
    if (binding.imported || declarationsOf(binding).length > 0) return true;
    seen.add(binding);
    const value = unannotatedValueOf(binding) ?? destructured(binding)?.from;
    if (!value) return false;
    node = withoutChecks(value);
    if (isConstAssertion(node) || frozenBy(module, node)) return true;
  }
}

/** Whether a name is declared as `const { name } = OBJECT`, where that may have read-only members. */
export function mayBeConstantMember(module: Module, binding: Binding): boolean {
  const from = destructured(binding)?.from;
  return !!from && mayHaveConstantMembers(module, from);
}

/** What `Enum.Member`, `OBJECT.a.b` or a name that is destructured from those stands for, and a member's name inside its enum. */
export function findMember(linker: Linker, module: Module, node: Node): MemberSource | undefined {
  return sourceOf({ linker, open: new Set() }, module, node);
}

/** Whether a `satisfies` around a member's value may give it a type. */
export function isUnderSatisfies(node: Node): boolean {
  while (node.parent && node.type !== "TSSatisfiesExpression") node = node.parent;
  return node.type === "TSSatisfiesExpression";
}

function sourceOf(search: Search, module: Module, node: Node): MemberSource | undefined {
  if (node.type === "MemberExpression") return memberOf(search, module, node.object, keyOf(node));
  const referent = search.linker.referentOf(module, node);
  if (referent?.is !== "binding") return undefined;
  const { node: declaration } = referent.binding;
  if (declaration.type === "TSEnumMember")
    return enumMember(referent.module, declaration.parent!.parent as TSEnumDeclaration, nameOf(declaration.id));
  const taken = destructured(referent.binding);
  return taken && memberOf(search, referent.module, taken.from, taken.key);
}

function memberOf(search: Search, module: Module, object: Node, key: string | undefined): MemberSource | undefined {
  if (key === undefined || search.open.has(object) || !mayHaveConstantMembers(module, object)) return undefined;
  search.open.add(object);
  const holder = holderOf(search, module, object, false);
  const found = holder && partOf(search, holder, key);
  search.open.delete(object);
  return found || undefined;
}

function holderOf(search: Search, module: Module, written: Node, deep: boolean): Holder | undefined {
  const node = withoutChecks(written);
  if (isConstAssertion(node)) return holderOf(search, module, (node as Node & { expression: Node }).expression, true);
  const isLiteral = ({ type }: Node): boolean => type === "ArrayExpression" || type === "ObjectExpression";
  if (isLiteral(node)) return deep ? { module, nodes: [node], deep } : undefined;
  if (DECLARATION.test(node.type)) return { module, nodes: [node], deep: false };
  const frozen = frozenBy(module, node);
  if (frozen)
    return isLiteral(frozen) ? { module, nodes: [frozen], deep: false } : holderOf(search, module, frozen, false);

  const referent = search.linker.referentOf(module, node);
  const named = referent?.is === "binding" ? referent : undefined;
  const nodes = named ? declarationsOf(named.binding) : [];
  if (named && nodes.length > 0) return { module: named.module, nodes, deep: false };
  const value = named && unannotatedValueOf(named.binding);
  const source = value ? { module: named.module, node: value, deep: false } : sourceOf(search, module, node);
  if (!source?.node || search.open.has(source.node)) return undefined;
  search.open.add(source.node);
  const holder = holderOf(search, source.module, source.node, !!source.deep);
  search.open.delete(source.node);
  return holder;
}

/** False when the holder is sure to have no such member, and undefined when syntax cannot tell. */
function partOf(search: Search, holder: Holder, key: string): MemberSource | false | undefined {
  const { module, nodes, deep } = holder;
  const [node] = nodes;
  if (node.type === "ArrayExpression") return /^\d+$/.test(key) ? elementsOf(search, holder)?.[Number(key)] : undefined;
  if (node.type !== "ObjectExpression") return nodes.map((each) => declaredIn(module, each, key)).find(Boolean);
  // A later spread or computed key may be the one that counts.
  for (const property of node.properties.toReversed()) {
    if (property.type === "SpreadElement") {
      const found = throughSpread(search, holder, property.argument, (spread) => partOf(search, spread, key));
      if (found !== false) return found;
    } else if ((keyOf(property) ?? key) === key) {
      return keyOf(property) === key && property.kind === "init" ? { module, node: property.value, deep } : undefined;
    }
  }
  return false;
}

function elementsOf(search: Search, holder: Holder): MemberSource[] | undefined {
  const { module, nodes, deep } = holder;
  if (nodes[0].type !== "ArrayExpression") return undefined;
  const elements = nodes[0].elements.map((node) =>
    node?.type === "SpreadElement"
      ? throughSpread(search, holder, node.argument, (spread) => elementsOf(search, spread))
      : node && { module, node, deep },
  );
  return elements.every((each) => !!each) ? elements.flat() : undefined;
}

function throughSpread<T>(search: Search, outer: Holder, argument: Node, read: (spread: Holder) => T): T | undefined {
  if (search.open.has(argument)) return undefined;
  search.open.add(argument);
  const spread = holderOf(search, outer.module, argument, outer.deep);
  const found = spread && read(spread);
  search.open.delete(argument);
  return found;
}

function declaredIn(module: Module, declaration: Node, key: string): MemberSource | undefined {
  if (declaration.type === "TSEnumDeclaration") return enumMember(module, declaration, key);
  if (declaration.type === "ClassDeclaration") {
    for (const field of declaration.body.body) {
      if (field.type !== "PropertyDefinition" || !field.static || field.computed || nameOf(field.key) !== key) continue;
      return field.readonly && field.value && !field.typeAnnotation ? { module, node: field.value } : undefined;
    }
  }
  const isBlock = declaration.type === "TSModuleDeclaration" && declaration.id.type === "Identifier";
  for (const statement of isBlock ? (declaration.body?.body ?? []) : []) {
    const exported = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
    if (exported?.type === "VariableDeclaration" && exported.kind === "const") {
      const found = exported.declarations.find(({ id }) => nameOf(id) === key && !id.typeAnnotation);
      if (found?.init) return { module, node: found.init };
    } else if (exported && DECLARATION.test(exported.type) && nameOf((exported as { id: Node }).id) === key) {
      return { module, node: exported };
    }
  }
  return undefined;
}

function enumMember(module: Module, { body }: TSEnumDeclaration, name: string | undefined): MemberSource | undefined {
  const index = body.members.findIndex(({ id }) => nameOf(id) === name);
  if (index < 0) return undefined;
  const base = body.members.findLastIndex(({ initializer }, at) => at <= index && initializer);
  return { module, node: body.members[base]?.initializer ?? undefined, offset: index - Math.max(0, base) };
}

const declarationsOf = ({ node, merged }: Binding): Node[] =>
  [node, ...merged].filter(({ type }) => DECLARATION.test(type));

function unannotatedValueOf(binding: Binding): Node | undefined {
  const { node, kind } = binding;
  return kind !== "const" || (node.type === "VariableDeclarator" && node.id.typeAnnotation)
    ? undefined
    : initializerOf(binding);
}

/** For `const { key: name } = from` and `const [name] = from`. */
function destructured({
  node,
  kind,
  name,
}: Binding): { readonly from: Node; readonly key: string | undefined } | undefined {
  if (kind !== "const" || node.type !== "VariableDeclarator" || !node.init || node.id.typeAnnotation) return undefined;
  const { id, init: from } = node;
  if (id.type === "ArrayPattern") {
    const index = id.elements.findIndex((element) => element && nameOf(element) === name);
    return index < 0 ? undefined : { from, key: String(index) };
  }
  const properties = id.type === "ObjectPattern" ? id.properties : [];
  const property = properties.find((each) => each.type === "Property" && nameOf(each.value) === name);
  return property && { from, key: keyOf(property) };
}

function withoutChecks(node: Node): Node {
  while (node.type === "TSSatisfiesExpression" || node.type === "TSNonNullExpression") node = node.expression;
  return node;
}

/** The argument of `Object.freeze`, unless a type argument gives it another type. */
function frozenBy(module: Module, node: Node): Node | undefined {
  if (node.type !== "CallExpression" || node.typeArguments || node.callee.type !== "MemberExpression") return undefined;
  const { object } = node.callee;
  const isFreeze = keyOf(node.callee) === "freeze" && nameOf(object) === "Object" && !module.references.get(object);
  return isFreeze && node.arguments[0] ? withoutChecks(node.arguments[0]) : undefined;
}
