import type { Node } from "oxc-parser";
import type { Taken } from "../filter/outline.ts";
import { memo } from "../memo.ts";
import { defaultName, initializerOf, type Module, statementOf, withoutCasts } from "./module.ts";
import { keyOf, nameOf } from "./nodes.ts";

/** What a module gives to others. */
export interface Exports {
  /** By exported name: a top-level binding's name, or what is forwarded from another module. */
  readonly named: ReadonlyMap<string, string | Taken>;
  readonly stars: readonly string[];
}

const cache = new WeakMap<Module, Exports>();

/** Worked out on demand, since most files are never looked into from another. */
export function exportsOf(module: Module): Exports {
  return memo(cache, module, () => {
    const named = new Map<string, string | Taken>();
    const stars: string[] = [];
    for (const statement of module.program.body) {
      if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type") {
        if (statement.exported) named.set(nameOf(statement.exported)!, { source: statement.source.value, name: "*" });
        else stars.push(statement.source.value);
      } else if (statement.type === "ExportNamedDeclaration") {
        for (const { local, exported, exportKind } of statement.specifiers) {
          if (statement.exportKind === "type" || exportKind === "type") continue;
          const name = nameOf(local)!;
          named.set(nameOf(exported)!, statement.source ? { source: statement.source.value, name } : name);
        }
      } else if (statement.type === "ExportDefaultDeclaration")
        named.set("default", defaultName(statement) ?? "default");
    }
    const isExported = (node: Node): boolean => statementOf(node).type === "ExportNamedDeclaration";
    for (const { name, node, merged } of module.topLevel.values())
      if ([node, ...merged].some(isExported)) named.set(name, name);
    return { named, stars };
  });
}

const MAKES_A_VALUE = /^(?:Call|New|Member|Conditional|Await)Expression|^Identifier/;

function mayBeSchema(value: Node): boolean {
  if (value.type !== "ObjectExpression") return MAKES_A_VALUE.test(value.type);
  return value.properties.some((each) => keyOf(each) === "~standard");
}

/** A top-level constant as the checker can be asked about it. */
export interface Constant {
  readonly name: string;
  readonly position: number;
  readonly exportedAs?: string;
  /** It is only another name for something else. */
  readonly alias: boolean;
  readonly callable: boolean;
}

/** The top-level bindings that may be definitions, schemas, or functions that make them. With `only`, that name, whatever it holds. */
export function constantsOf(module: Module, only?: string): Constant[] {
  const exportedAs = new Map([...exportsOf(module).named].map(([as, local]) => [local, as]));
  return [...module.topLevel.values()].flatMap((binding) => {
    const { name, node } = binding;
    const initializer = initializerOf(binding);
    const value = initializer && withoutCasts(initializer);
    const type = value?.type;
    const callable = /Function/.test(type ?? node.type);
    const unlikely = !callable && (binding.kind === "other" || (value && !mayBeSchema(value)));
    if (binding.imported || (only === undefined ? unlikely : name !== only)) return [];
    const id = "id" in node && node.id?.type === "Identifier" ? node.id : undefined;
    if (!id && name !== "default") return [];
    const position = id?.start ?? module.text.indexOf("default", node.start);
    const alias = type === "Identifier" || type === "MemberExpression";
    return [{ name, position, exportedAs: exportedAs.get(name), alias, callable }];
  });
}
