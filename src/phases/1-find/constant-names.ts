import type { Node } from "oxc-parser";
import { isTypeScript } from "../../model/file-types.ts";
import { initializerOf, type Module } from "../../services/syntax/module.ts";
import { isCast } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";

/** False for a name that has an annotation, or that is plainly set to no primitive. */
export function mayHoldPrimitive(binding: Binding): boolean {
  const { node } = binding;
  if (node.type === "VariableDeclarator" && node.id.typeAnnotation) return false;
  const initializer = initializerOf(binding);
  return !!initializer && mayBePrimitive(initializer);
}

/** Whether a name, declared in `declaring` and used in `user`, always has the value that it starts with. */
export function isConstantName(binding: Binding, declaring: Module, user: Module): boolean {
  if (binding.kind === "const") return true;
  // Bundlers publish a package's `const` as `var`.
  const written = (node: Node): boolean =>
    /^Update|Pattern$|^RestElement$/.test(node.parent!.type) ||
    (node.parent!.type === "Property" && node.parent!.parent!.type === "ObjectPattern") ||
    (/^(?:Assignment|For[IO])/.test(node.parent!.type) && (node.parent as { left?: Node }).left === node);
  const declaration = binding.node.parent;
  // One that is declared again, or only in a branch, may have another value.
  const isVar =
    declaration?.type === "VariableDeclaration" &&
    declaration.kind === "var" &&
    binding.merged.length === 0 &&
    /^(?:Program|ExportNamedDeclaration)$/.test(declaration.parent!.type);
  return isVar && declaring !== user && !isTypeScript(declaring.file) && !binding.references.some(written);
}

/** Spares the folding of a large array or object that cannot be a constant anyway. */
export function mayBePrimitive(node: Node): boolean {
  return (
    !/^(?:Array|Object|TSSatisfies)Expression/.test(node.type) && (!isCast(node) || mayBePrimitive(node.expression))
  );
}
