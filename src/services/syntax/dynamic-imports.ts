import { existsSync, readdirSync } from "node:fs";
import { type ImportExpression, type Node, Visitor } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import { directoryOf, joinPath } from "../../model/paths.ts";
import { escapeRegExp } from "../../model/patterns.ts";
import type { Span } from "../../model/span.ts";
import type { Module } from "./module.ts";
import { keyOf } from "./nodes.ts";

/** An `import()` in a module. */
export interface DynamicImport extends Span {
  /** What it may name. A template stands for the files of one folder that fit it. */
  sources(): string[];
  /** The exports that are taken from it, or `*`. */
  readonly names: readonly string[];
  /** The code waits for it on the spot. One that is handed on, as in a table of routes, may never be loaded. */
  readonly awaited: boolean;
}

const cache = new WeakMap<Module, readonly DynamicImport[]>();

/** The dynamic imports of a module. */
export function dynamicImportsOf(module: Module): readonly DynamicImport[] {
  return memo(cache, module, () => {
    const found: ImportExpression[] = [];
    if (/\bimport\s*[(/]/.test(module.text))
      new Visitor({ ImportExpression: (node) => void found.push(node) }).visit(module.program);
    return found.map((node) => {
      const awaited = node.parent?.type === "AwaitExpression";
      const sources = (): string[] => sourcesOf(module.file, node.source);
      return { start: node.start, end: node.end, awaited, sources, names: awaited ? namesTaken(node.parent!) : ["*"] };
    });
  });
}

function namesTaken(awaited: Node): string[] {
  const parent = awaited.parent!;
  if (parent.type === "ExpressionStatement") return [];
  if (parent.type === "MemberExpression" && parent.object === awaited) return [keyOf(parent) ?? "*"];
  const pattern = parent.type === "VariableDeclarator" && parent.id.type === "ObjectPattern" ? parent.id : undefined;
  return pattern?.properties.map((property) => keyOf(property) ?? "*") ?? ["*"];
}

function sourcesOf(file: string, source: Node): string[] {
  if (source.type === "Literal") return [String(source.value)];
  if (source.type !== "TemplateLiteral") return [];
  const [first, ...rest] = source.quasis.map(({ value }) => value.cooked ?? "");
  if (rest.length === 0) return [first];
  const prefix = first.slice(0, first.lastIndexOf("/") + 1);
  const folder = joinPath(directoryOf(file), prefix);
  if (!first.startsWith(".") || !existsSync(folder)) return [];
  const pattern = new RegExp(`^${[first, ...rest].map(escapeRegExp).join("[^/]*")}$`);
  // An import may leave out a script's extension, or spell it as JavaScript's.
  return readdirSync(folder)
    .flatMap((name) => [name, name.replace(/\.[cm]?[jt]sx?$/, ""), name.replace(/\.([cm]?)tsx?$/, ".$1js")])
    .map((name) => prefix + name)
    .filter((specifier, index, all) => pattern.test(specifier) && all.indexOf(specifier) === index);
}
