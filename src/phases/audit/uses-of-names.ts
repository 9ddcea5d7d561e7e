import type { Node } from "oxc-parser";
import { contains } from "../../model/span.ts";
import type { Module } from "../../services/syntax/module.ts";
import { nameOf } from "../../services/syntax/nodes.ts";
import { useOf } from "../../services/syntax/use-of-name.ts";

/** Whether a condition has tested one of a call's named constants, as in `BASE && new URL(BASE)`. */
export function isGuarded(module: Module, call: Node & { arguments: Node[] }): boolean {
  const bindings = call.arguments.flatMap((each) => module.references.get(each) ?? []);
  const isTested = (use: Node): boolean => {
    for (let node = use, outer = node.parent; outer && node.start < call.start; node = outer, outer = outer.parent) {
      if (("test" in outer && outer.test === node) || (outer.type === "LogicalExpression" && outer.left === node))
        return !contains(node, call);
      if (outer.type === "SwitchStatement" && outer.discriminant === node) return !contains(node, call);
      if (!/^(?:Unary|Binary|Logical|Member|Call|Chain|TSAs)Expression$/.test(outer.type)) break;
    }
    return false;
  };
  return bindings.some(({ references }) => references.some(isTested));
}

/** The keys that code assigns to later in the variable that holds a value. An empty one may be any. */
export function keysAssignedLater(module: Module, { parent }: Node): string[] {
  if (parent?.type !== "VariableDeclarator") return [];
  return [...module.references].flatMap(([reference, binding]) => {
    if (binding?.node !== parent) return [];
    const use = useOf(reference);
    const isAssigned =
      use.is === "passed" && use.index === 0 && module.text.startsWith("Object.assign", use.call.start);
    return isAssigned || (use.is === "written" && use.path.length > 0) ? (use.path[0] ?? "") : [];
  });
}

/** Whether a value starts a field that its class assigns to later, as a counter does, or assigns into. */
export function isAssignedField({ candidates }: Module, { parent }: Node): boolean {
  if (parent?.type !== "PropertyDefinition") return false;
  return candidates.some((node) => {
    if (node.type !== "MemberExpression" || node.object.type !== "ThisExpression") return false;
    const isField = contains(parent.parent!, node) && nameOfKey(node.property) === nameOfKey(parent.key);
    return isField && useOf(node).is === "written";
  });
}

const nameOfKey = (key: Node): string | undefined => ("name" in key ? String(key.name) : nameOf(key));
