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
}

/** False for an expression that is plainly no namespace, no enum, and nothing under `as const`. */
export function mayHaveConstantMembers(module: Module, node: Node): boolean {
  while (node.type === "MemberExpression") node = node.object;
  const binding = module.references.get(node);
  return !!binding && (!!binding.imported || binding.node.type === "TSEnumDeclaration" || !!frozenValueOf(binding));
}

/** What `Enum.Member` or `OBJECT.a.b` stands for, and what a member's name does inside its enum. */
export function findMember(linker: Linker, module: Module, node: Node): MemberSource | undefined {
  if (node.type !== "MemberExpression") {
    const member = module.references.get(node)?.node;
    if (member?.type !== "TSEnumMember") return undefined;
    return enumMember(module, member.parent!.parent as TSEnumDeclaration, nameOf(member.id));
  }
  const key = keyOf(node);
  if (key === undefined || !mayHaveConstantMembers(module, node.object)) return undefined;
  const referent = linker.referentOf(module, node.object);
  if (referent?.is !== "binding") {
    const holder = node.object.type === "MemberExpression" ? findMember(linker, module, node.object) : undefined;
    return holder?.node && partOf(holder.module, holder.node, key);
  }
  const { binding } = referent;
  const frozen = frozenValueOf(binding);
  if (frozen) return partOf(referent.module, frozen, key);
  return [binding.node, ...binding.merged]
    .map((each) => each.type === "TSEnumDeclaration" && enumMember(referent.module, each, key))
    .find((found) => !!found);
}

function frozenValueOf(binding: Binding): Node | undefined {
  const { node } = binding;
  if (binding.kind !== "const" || (node.type === "VariableDeclarator" && node.id.typeAnnotation)) return undefined;
  let value = initializerOf(binding);
  while (value?.type === "TSSatisfiesExpression") value = value.expression;
  return value && isConstAssertion(value) ? (value as Node & { expression: Node }).expression : undefined;
}

function partOf(module: Module, holder: Node, key: string): MemberSource | undefined {
  while (isConstAssertion(holder)) holder = (holder as Node & { expression: Node }).expression;
  if (holder.type === "ArrayExpression") {
    const plain = /^\d+$/.test(key) && holder.elements.every((each) => each && each.type !== "SpreadElement");
    const node = plain ? holder.elements[Number(key)] : undefined;
    return node ? { module, node } : undefined;
  }
  // A later spread or computed key may be the one that counts.
  const last = holder.type === "ObjectExpression" && holder.properties.findLast((each) => (keyOf(each) ?? key) === key);
  return last && last.type === "Property" && last.kind === "init" && keyOf(last) === key
    ? { module, node: last.value }
    : undefined;
}

function enumMember(module: Module, { body }: TSEnumDeclaration, name: string | undefined): MemberSource | undefined {
  const index = body.members.findIndex(({ id }) => nameOf(id) === name);
  if (index < 0) return undefined;
  const base = body.members.findLastIndex(({ initializer }, at) => at <= index && initializer);
  return { module, node: body.members[base]?.initializer ?? undefined, offset: index - Math.max(0, base) };
}
