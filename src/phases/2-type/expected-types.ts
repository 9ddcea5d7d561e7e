import { type Expression, type Node, SyntaxKind } from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { Site } from "../../model/site.ts";
import { followSteps, primitiveFlags, stepInto } from "../../services/checker/type-structure.ts";
import type { View } from "./view.ts";

// TypeScript's contextual type is only an aid to its inference, and in a few places is not the type that is expected.

const PATTERNS = new Set([SyntaxKind.ObjectBindingPattern, SyntaxKind.ArrayBindingPattern, SyntaxKind.BindingElement]);
const PASS_ON = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.ConditionalExpression,
  SyntaxKind.BinaryExpression,
]);

/** What a site's place expects, given the contextual type that it has. */
export function expectedTypes(view: View, site: Site, contextual: Type | undefined): readonly Type[] {
  if (contextual) return ofElement(view, site, contextual) ?? [contextual];
  return ofDefault(view, site) ?? underComputedKey(view, view.nodes([site])[0]) ?? [];
}

/** For `Id | Id[]`, TypeScript expects any `string` as an element, since it can iterate over an `Id` too. */
function ofElement(view: View, site: Site, contextual: Type): readonly Type[] | undefined {
  const { queries } = view;
  const isText = (type: Type): boolean => !!(type.flags & TypeFlags.String);
  const members = queries.present(contextual);
  if (!members.some(isText) || members.every(isText) || !view.describer.mayBeDefined(contextual)) return undefined;
  let [element] = view.nodes([site]);
  while (PASS_ON.has(element.parent.kind)) element = element.parent;
  const list = element.parent as Node & { elements: readonly Node[] };
  if (list.kind !== SyntaxKind.ArrayLiteralExpression) return undefined;
  const whole = queries.once(`holder ${list.pos} ${view.subject.file}`, () =>
    queries.checker.getContextualType(list as Node as Expression),
  );
  const holders = whole ? queries.present(whole) : [];
  const lists = holders.filter((type) => !(primitiveFlags(queries, type) & TypeFlags.StringLike));
  if (lists.length === holders.length) return undefined;
  // An `Iterable` has no index signature, only a type argument.
  const types = lists.flatMap((type) => {
    const indexed = stepInto(queries, type, list.elements.indexOf(element));
    return indexed.length > 0 ? indexed : queries.typeArguments(type).slice(0, 1);
  });
  return types.some((type) => queries.members(type).some(isText)) ? undefined : members.filter((type) => !isText(type));
}

/** A default has no contextual type in the pattern of a `for…of`, or below a part that may be missing. */
function ofDefault(view: View, site: Site): readonly Type[] | undefined {
  const steps = site.place.patternSteps;
  if (!steps) return undefined;
  let [pattern] = view.nodes([site]);
  while (pattern.kind !== SyntaxKind.BindingElement) pattern = pattern.parent;
  while (PATTERNS.has(pattern.parent.kind)) pattern = pattern.parent;
  const { queries } = view;
  const whole = queries.once(`pattern ${pattern.pos} ${view.subject.file}`, () =>
    queries.checker.getTypeAtLocation(pattern),
  );
  return followSteps(queries, [whole], steps);
}

/** TypeScript expects nothing of the value in `{ [key]: 1 }`, or of its parts, unless the key is one known name. */
function underComputedKey(view: View, node: Node): readonly Type[] | undefined {
  const { queries } = view;
  const { parent } = node;
  if (PASS_ON.has(parent.kind)) return underComputedKey(view, parent);
  if (parent.kind === SyntaxKind.ArrayLiteralExpression) {
    const index = (parent as Node & { elements: readonly Node[] }).elements.indexOf(node);
    const lists = underComputedKey(view, parent);
    return lists && followSteps(queries, lists, [index]);
  }
  if (parent.kind !== SyntaxKind.PropertyAssignment && parent.kind !== SyntaxKind.ShorthandPropertyAssignment)
    return undefined;
  const { name } = parent as Node & { name: Node & { text: string; expression: Node } };
  if (name.kind !== SyntaxKind.ComputedPropertyName) {
    const objects = underComputedKey(view, parent.parent);
    return objects && followSteps(queries, objects, [name.text]);
  }
  const own = queries.checker.getContextualType(parent.parent as Expression);
  const holders = own ? [own] : (underComputedKey(view, parent.parent) ?? []);
  const key = holders.length > 0 && queries.checker.getTypeAtLocation(name.expression);
  const keys = key ? queries.members(queries.checker.getBaseConstraintOfType(key) ?? key) : [];
  if (keys.some(({ flags }) => flags & TypeFlags.ESSymbolLike)) return [];
  const found = keys.map((each) =>
    each.isLiteralType()
      ? followSteps(queries, holders, [String(each.value)])
      : holders.flatMap((holder) => valuesOf(view, holder)),
  );
  return found.every((types) => types.length > 0) ? found.flat() : [];
}

/** The values of a record, to which a key of any name leads. Such a key need not name a property of another type. */
function valuesOf({ queries }: View, holder: Type): Type[] {
  const parts = queries.present(holder).flatMap((member) => queries.parts(member));
  const values = parts.map((part) => {
    if (part.isMappedType()) return [part.getTemplateType()];
    return part.flags & TypeFlags.Object ? queries.indexes([part])[0].map(({ valueType }) => valueType) : [];
  });
  return values.every((types) => types.length > 0) ? values.flat() : [];
}
