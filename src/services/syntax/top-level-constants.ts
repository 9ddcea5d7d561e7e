import type { ImportGraph } from "./import-graph.ts";
import { initializerOf, type Module } from "./module.ts";
import { withoutCasts } from "./nodes.ts";

const MAKES_A_VALUE = /^(?:Call|New|Member|Conditional|Await)Expression|^Identifier/;

/** A top-level constant as the checker can be asked about it. */
export interface Constant {
  readonly name: string;
  readonly position: number;
  readonly exportedAs?: string;
  /** It is only another name for something else. */
  readonly alias: boolean;
  readonly callable: boolean;
}

/** The top-level bindings that may be definitions, or functions that make them. */
export function constantsOf(graph: ImportGraph, module: Module): Constant[] {
  const exportedAs = new Map([...graph.scan(module.file).exports].map(([as, local]) => [local, as]));
  return [...module.topLevel.values()].flatMap((binding) => {
    const { name, node } = binding;
    const initializer = initializerOf(binding);
    const value = initializer && withoutCasts(initializer);
    const type = value?.type;
    const callable = /Function/.test(type ?? node.type);
    const unlikely = !callable && (binding.kind === "other" || (value && !MAKES_A_VALUE.test(value.type)));
    if (binding.imported || unlikely) return [];
    const id = "id" in node && node.id?.type === "Identifier" ? node.id : undefined;
    if (!id && name !== "default") return [];
    const position = id?.start ?? module.text.indexOf("default", node.start);
    const alias = type === "Identifier" || type === "MemberExpression";
    return [{ name, position, exportedAs: exportedAs.get(name), alias, callable }];
  });
}
