import { createHash } from "node:crypto";
import type { Node } from "oxc-parser";
import { componentOf } from "../../model/generated-names.ts";
import type { DefineCall, Into } from "../../model/module-info.ts";
import { contains, type Span, spanOf } from "../../model/span.ts";
import type { Linker } from "./linker.ts";
import type { Module } from "./module.ts";
import { keyOf, statementOf, withoutCasts } from "./nodes.ts";

const cache = new WeakMap<Module, readonly DefineCall[]>();

/** The definitions and macros that a module makes at its top level. */
export function defineCallsOf(linker: Linker, module: Module): readonly DefineCall[] {
  if (!linker.mayDefine(module)) return [];
  let defineCalls = cache.get(module);
  if (defineCalls) return defineCalls;
  defineCalls = [...module.topLevel.values()].flatMap((binding): DefineCall[] => {
    const found = linker.defineCallOf(module, binding);
    if (!found) return [];
    const { call, by } = found;
    const argument = call.arguments[0] && withoutCasts(call.arguments[0]);
    const properties = argument?.type === "ObjectExpression" ? argument.properties : undefined;
    const last = properties?.findLast((property) => (keyOf(property) ?? "into") === "into");
    const inert = properties?.every(
      (property) => property.type === "Property" && /Function|Identifier|Literal/.test(property.value.type),
    );
    const marked = /[#@]__PURE__\s*\*\/\s*$/.test(module.text.slice(Math.max(0, call.start - 30), call.start));
    const awaits = module.text.slice(call.start, call.end).includes("await") && hasOwnAwait(module, call);
    return [
      {
        name: binding.name,
        key: by === "defineLiteral" ? "~literal" : "~macro",
        call: spanOf(call),
        statement: spanOf(statementOf(call)),
        purity: marked ? "marked" : inert || awaits ? "comment" : "function",
        split: properties && !last ? undefined : splitName(module.file, binding.name),
        into: last && intoOf(module, last),
      },
    ];
  });
  cache.set(module, defineCalls);
  return defineCalls;
}

/**
 * The calls of `defineLiteral` that are plainly meant as definitions, yet are no top-level constant. One inside a
 * function may be a factory's, so it counts only where the function has literals to convert and no other use for it.
 */
export function misplacedDefinitions(module: Module): Span[] {
  const calls = [...module.topLevel.values()]
    .filter(({ imported }) => imported?.source === "unplugin-literals" && imported.name === "defineLiteral")
    .flatMap(({ references }) => references)
    .filter((callee) => callee.parent!.type === "CallExpression" && callee.parent!.callee === callee);
  return calls
    .filter((callee) => {
      let holder = callee.parent!.parent!;
      while (withoutCasts(holder) !== holder) holder = holder.parent!;
      let outer = holder;
      while (!/Function|Program/.test(outer.type)) outer = outer.parent!;
      if (holder.type !== "VariableDeclarator")
        return (
          outer.type === "Program" &&
          /^(?:ExpressionStatement|Property|PropertyDefinition|ArrayExpression)$/.test(holder.type)
        );
      const isTopLevel = (node: Node): boolean =>
        node.type === "Program" || (node.type.startsWith("Export") && isTopLevel(node.parent!));
      if (outer.type === "Program") return !isTopLevel(holder.parent!.parent!);
      const used = [...module.references.values()].some((binding) => binding?.node === holder);
      return !used && module.directives.some(({ covers }) => contains(covers, holder));
    })
    .map(spanOf);
}

/** Two files' functions must not collide in a barrel, and the name may hold nothing of the machine. */
function splitName(file: string, name: string): string {
  const basename = (componentOf(file) ?? file).slice(file.lastIndexOf("/"));
  const hash = createHash("md5").update(basename).digest("hex");
  return `__into_${name}_${hash.slice(0, 4)}`;
}

function hasOwnAwait(module: Module, call: Node): boolean {
  return module.candidates.some((node) => {
    if (!contains(call, node)) return false;
    let awaited = false;
    for (let outer = node; outer !== call; outer = outer.parent!) {
      if (/Function/.test(outer.type)) return false;
      awaited ||= outer.type === "AwaitExpression";
    }
    return awaited;
  });
}

function intoOf(module: Module, property: Node): Into | undefined {
  if (property.type !== "Property" || property.computed || property.kind !== "init") return undefined;
  const { value } = property;
  const bare = withoutCasts(value);
  if (!/^(?:ArrowFunction|Function|Member)Expression$|^Identifier$/.test(bare.type)) return undefined;
  const usesThis =
    bare.type === "FunctionExpression" && /\b(?:this|super)\b/.test(module.text.slice(value.start, value.end));
  if (usesThis || (value.type === "FunctionExpression" && property.method && (value.async || value.generator)))
    return undefined;
  const free = [...module.references]
    .filter(([node, binding]) => contains(value, node) && (!binding || binding.topLevel))
    .map(([node, binding]) => {
      const shorthand = node.parent!.type === "Property" && node.parent!.shorthand && node.parent !== property;
      return { ...spanOf(node), name: (node as Node & { name: string }).name, global: !binding, shorthand };
    });
  let form: Into["form"] = property.method ? "method" : "expression";
  if (
    value.type === "ArrowFunctionExpression" &&
    value.expression &&
    !value.async &&
    !value.typeParameters &&
    value.params.length === 1
  ) {
    form = { parameters: spanOf(value.params[0]), body: spanOf(value.body) };
  }
  return { ...spanOf(value), property: spanOf(property), form, free };
}
