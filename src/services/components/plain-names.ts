import type { Node } from "oxc-parser";
import type { BuildTimeImports } from "../syntax/build-time-imports.ts";
import type { Linker, Referent } from "../syntax/linker.ts";
import type { ModuleCache } from "../syntax/module-cache.ts";
import { initializerOf, type Module } from "../syntax/module.ts";
import { withoutCasts } from "../syntax/nodes.ts";

/** The parts of a `Project` that tell what a name stands for. */
export interface Names {
  readonly modules: ModuleCache;
  readonly linker: Linker;
  readonly buildTimeImports: BuildTimeImports;
}

/**
 * A test for the top-level names of a component that the phases must see as they are: `lit`, macros and, with
 * `constants`, those that hold a constant. None is a reactive box, so a template means by it what the script does.
 */
export function plainNames(project: Names, file: string, constants: boolean): (name: string) => boolean {
  const { modules, linker, buildTimeImports } = project;
  const module = modules.tryGet(file);
  return (name) => {
    const binding = module?.topLevel.get(name);
    if (!binding || (!constants && binding.imported && !buildTimeImports.mayBe(file, binding.imported))) return false;
    return holdsNoBox(linker, linker.follow(module!, binding), false, []);
  };
}

const isBuildTime = (linker: Linker, referent: Referent | undefined): boolean =>
  !!linker.intrinsicOf(referent) || (referent?.is === "binding" && linker.isMacro(referent.module, referent.binding));

/** With `deep`, none of its properties may be a box either. */
function holdsNoBox(linker: Linker, referent: Referent | undefined, deep: boolean, trail: readonly Node[]): boolean {
  if (isBuildTime(linker, referent)) return true;
  if (referent?.is !== "binding") return !deep && referent?.is === "namespace";
  const { module, binding } = referent;
  if (binding.node.type === "TSEnumDeclaration") return true;
  const value = binding.kind === "const" ? initializerOf(binding) : undefined;
  return !!value && !trail.includes(value) && isNoBox(linker, module, value, deep, [...trail, value]);
}

function isNoBox(linker: Linker, module: Module, expression: Node, deep: boolean, trail: readonly Node[]): boolean {
  const node = withoutCasts(expression);
  const passes = (each: Node | null, deeply = deep): boolean => !each || isNoBox(linker, module, each, deeply, trail);
  switch (node.type) {
    case "Literal":
    case "TemplateLiteral":
    case "UnaryExpression":
    case "BinaryExpression":
      return true;
    case "ArrayExpression":
      return !deep || node.elements.every((each) => passes(each));
    case "ObjectExpression":
      return !deep || node.properties.every((each) => passes(each.type === "Property" ? each.value : each));
    case "SpreadElement":
      return passes(node.argument);
    case "ConditionalExpression":
      return passes(node.consequent) && passes(node.alternate);
    case "LogicalExpression":
      return passes(node.left) && passes(node.right);
    case "CallExpression":
      return isBuildTime(linker, linker.referentOf(module, node.callee));
    case "TaggedTemplateExpression":
      return isBuildTime(linker, linker.referentOf(module, node.tag));
    default:
      return (
        holdsNoBox(linker, linker.referentOf(module, node), deep, trail) ||
        (node.type === "MemberExpression" && passes(node.object, true))
      );
  }
}
