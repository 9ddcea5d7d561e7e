import { createRequire } from "node:module";
import type { Node, TSType } from "oxc-parser";
import { LIMITS } from "../limits.ts";
import { memo } from "../memo.ts";
import type { Form, MacroCall, Obstacle, Span, Value } from "../model.ts";
import { isTypeScript } from "../paths.ts";
import { foldBinary, type Folded, foldJoin, foldNumber, foldString, foldUnary } from "./arithmetic.ts";
import type { Linker } from "./link.ts";
import { initializerOf, isMemberOfVariable, type Module } from "./module.ts";
import { keyOf } from "./nodes.ts";
import { isCast, isConstAssertion, grammarOf } from "./places.ts";
import type { Binding } from "./scopes.ts";
import { type Uses, usesOf } from "./uses.ts";

/** The result of each macro call so far, by `keyOfCall`. One that failed has no value. */
export type Expansions = ReadonlyMap<string, { readonly value?: () => Value }>;

export const keyOfCall = (file: string, { start, end }: Span): string => `${start}:${end}:${file}`;

const GLOBALS = new Map<string, Folded>([
  ["undefined", { kind: "undefined" }],
  ["NaN", { kind: "float", value: NaN, decimal: "NaN" }],
  ["Infinity", { kind: "float", value: Infinity, decimal: "Infinity" }],
]);

// The commonest spelling, with too few digits for a number to round.
const DIGITS = /^\d{1,15}$/;

/** Works out the values of expressions. Macros run elsewhere, so it collects the calls that it has to wait for. */
export class Folder {
  /** Calls whose arguments are ready, and whose results are not. */
  readonly waiting: Map<string, MacroCall> = new Map();
  /** Some call's arguments wait for another call. */
  deferred = false;
  readonly #linker: Linker;
  readonly #expansions: Expansions;
  readonly #values = new Map<Node, Value>();
  readonly #uses = new Map<Module, Uses>();
  readonly #open = new Set<Binding>();
  readonly #depths = new Map<Value, number>();

  constructor(linker: Linker, expansions: Expansions) {
    this.#linker = linker;
    this.#expansions = expansions;
  }

  uses(module: Module): Uses {
    return memo(this.#uses, module, () => usesOf(this.#linker, module));
  }

  fold(module: Module, node: Node): Value {
    if (node.type === "Literal") return foldToken(module, node);
    return memo(this.#values, node, () => this.#fold(module, node));
  }

  #fold(module: Module, node: Node): Value {
    const { start, end } = node;
    const raw = module.text.slice(start, end);
    switch (node.type) {
      case "TemplateLiteral":
        if (node.expressions.length === 0) return valueOf(node, raw, foldString(node.quasis[0].value.cooked!));
        return this.#operate(module, node, "`", node.expressions, (operands) =>
          foldJoin(interleave(module, node, operands)),
        );
      case "UnaryExpression":
        return this.#operate(module, node, node.operator, [node.argument], ([operand]) =>
          foldUnary(node.operator, operand),
        );
      case "BinaryExpression":
        return this.#operate(module, node, node.operator, [node.left, node.right], ([a, b]) =>
          foldBinary(node.operator, a, b),
        );
      case "LogicalExpression":
        return this.#operate(module, node, node.operator, [node.left, node.right]);
      case "ConditionalExpression":
        return this.#operate(module, node, "?:", [node.test, node.consequent, node.alternate]);
      case "SequenceExpression":
        return this.#operate(module, node, ",", node.expressions);
      case "ArrayExpression": {
        const hole: Folded = { cause: "variable", detail: "an array with a hole" };
        const children = node.elements.map((element) =>
          element ? this.fold(module, element) : valueOf(node, raw, hole),
        );
        return this.#nested({ start, end, raw, kind: "array", children });
      }
      case "ObjectExpression": {
        const keys = node.properties.map((property) => this.#key(module, property));
        const children = node.properties.map((property) =>
          this.fold(module, property.type === "Property" && property.kind === "init" ? property.value : property),
        );
        return this.#nested({ start, end, raw, kind: "object", keys, children });
      }
      case "TSAsExpression":
      case "TSTypeAssertion": {
        const operand = this.fold(module, node.expression);
        if (isConstAssertion(node)) return { ...operand, start, end, form: { is: "const", operand } };
        const inner = node.expression;
        const forced = isCast(inner) && /^TS(?:Unknown|Any|Never)Keyword/.test(inner.typeAnnotation.type);
        return { ...operand, start, end, form: { is: "cast", type: typeText(module, node.typeAnnotation), forced } };
      }
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
        return this.fold(module, node.expression);
      case "Identifier":
      case "MemberExpression": {
        const global = node.type === "Identifier" && !module.references.get(node) && GLOBALS.get(node.name);
        return global ? valueOf(node, raw, global) : (this.#constant(module, node) ?? valueOf(node, raw, undefined));
      }
      case "CallExpression":
      case "TaggedTemplateExpression": {
        if (this.uses(module).macros.has(node)) return this.#macro(module, node, raw);
        if (node.type !== "CallExpression" || !this.uses(module).lits.has(node) || !node.arguments[0]) break;
        const type = node.typeArguments ? typeText(module, node.typeArguments.params[0]) : "never";
        return { ...this.fold(module, node.arguments[0]), start, end, form: { is: "cast", type, forced: false } };
      }
    }
    return valueOf(node, raw, undefined);
  }

  #operate(
    module: Module,
    node: Node,
    operator: string,
    nodes: Node[],
    apply?: (operands: Value[]) => Folded | undefined,
  ): Value {
    const operands = nodes.map((operand) => this.fold(module, operand));
    const obstacles = operands.map(obstacleIn).filter((obstacle) => obstacle !== undefined);
    const obstacle = obstacles.find(({ cause }) => cause === "pending" || cause === "variable") ?? obstacles[0];
    const folded = obstacle && apply ? obstacle : apply?.(operands);
    return valueOf(node, module.text.slice(node.start, node.end), folded, { is: "operator", operator, operands });
  }

  #nested(value: Value): Value {
    let depth = 1;
    for (const child of value.children!) depth = Math.max(depth, 1 + (this.#depths.get(child) ?? 0));
    const deep = (): Value =>
      valueOf(value, value.raw, { cause: "limit", detail: `a literal may nest ${LIMITS.nesting} levels` });
    const result = depth > LIMITS.nesting ? deep() : value;
    this.#depths.set(result, depth);
    return result;
  }

  #key(module: Module, property: Node): Value {
    if (property.type !== "Property") return this.fold(module, property);
    const { start, end } = property.key;
    const raw = module.text.slice(start, end);
    if (!property.computed) return { start, end, raw, kind: "string", value: keyOf(property) };
    const key = this.fold(module, property.key);
    const joined = key.kind === "expression" ? undefined : foldJoin([key]);
    return joined && "kind" in joined
      ? { start, end, raw, kind: "string", value: joined.value }
      : { ...key, kind: "expression" };
  }

  /** The value of an unannotated `const` that holds a primitive, moved to where it is used. */
  #constant(module: Module, node: Node): Value | undefined {
    if (isMemberOfVariable(module, node)) return undefined;
    const target = this.#linker.targetOf(module, node);
    if (target?.is !== "binding" || this.#open.has(target.binding)) return undefined;
    const { binding, module: home } = target;
    if (!mayHoldPrimitive(binding) || !isConstant(binding, home, module)) return undefined;
    this.#open.add(binding);
    const held = this.fold(home, initializerOf(binding)!);
    this.#open.delete(binding);
    const span = { start: node.start, end: node.end };
    const raw = module.text.slice(node.start, node.end);
    if (held.kind === "array" || held.kind === "object" || held.kind === "bytes") return undefined;
    // A constant with a cast has its type already.
    const obstacle = obstacleIn(held);
    if (obstacle) return valueOf(span, raw, { cause: obstacle.cause, detail: obstacle.detail }, held.form);
    const moved = (part: Value): Value =>
      valueOf(span, part.raw, part.children ? { ...part, children: part.children.map(moved) } : part, part.form);
    return moved(held);
  }

  #macro(module: Module, node: Node & { type: `${"Call" | "TaggedTemplate"}Expression` }, raw: string): Value {
    const key = keyOfCall(module.file, node);
    const expansion = this.#expansions.get(key);
    if (expansion) return expansion.value?.() ?? valueOf(node, raw, { cause: "failed" });
    const tagged = node.type === "TaggedTemplateExpression";
    const values = (tagged ? node.quasi.expressions : node.arguments).map((argument) => this.fold(module, argument));
    const args = tagged ? interleave(module, node.quasi, values) : values;
    if (!args.some(isPending)) {
      const callee = tagged ? node.tag : node.callee;
      const name = module.text.slice(callee.start, callee.end);
      const macro = this.uses(module).macros.get(node)!;
      const { start, end } = node;
      this.waiting.set(key, { start, end, grammar: grammarOf(node), file: module.file, name, macro, args, tagged });
    } else this.deferred = true;
    return valueOf(node, raw, { cause: "pending" });
  }
}

function foldToken(module: Module, node: Node & { type: "Literal" }): Value {
  const { start, end, value } = node;
  const raw = module.text.slice(start, end);
  if (typeof value === "number" && DIGITS.test(raw)) return { start, end, raw, kind: "integer", value: BigInt(value) };
  if (typeof value === "string")
    return valueOf(node, raw, foldString(node.parent?.type === "JSXAttribute" ? jsxText(raw) : value));
  if (typeof value === "number" || typeof value === "bigint") return valueOf(node, raw, foldNumber(raw, value));
  if ("regex" in node) return valueOf(node, raw, undefined, { is: "cast", type: "RegExp", forced: false });
  return valueOf(node, raw, { kind: value === null ? "null" : "boolean", value: value as boolean | null });
}

function valueOf({ start, end }: Span, raw: string, folded: Folded | undefined, form?: Form): Value {
  if (!folded || !("kind" in folded)) {
    // An operand's obstacle keeps its own span.
    const at = folded && "start" in folded ? (folded as Obstacle) : { start, end };
    const obstacle: Obstacle = {
      start: at.start,
      end: at.end,
      cause: folded?.cause ?? "variable",
      detail: folded?.detail,
    };
    return { start, end, raw, kind: "expression", obstacle, form };
  }
  const { kind, value, decimal, big, children } = folded;
  // Most values have no more than this, and each field is copied to the worker.
  if (!form && !big && !children && decimal === undefined) return { start, end, raw, kind, value };
  return { start, end, raw, kind, value, decimal, big, children, form };
}

function isPending(value: Value): boolean {
  if (!value.children && !value.form) return value.obstacle?.cause === "pending";
  const parts = [
    ...(value.children ?? []),
    ...(value.keys ?? []),
    ...(value.form?.is === "operator" ? value.form.operands : []),
  ];
  return value.obstacle?.cause === "pending" || (value.kind !== "string" && parts.some(isPending));
}

/** What keeps a value from being an operand or a constant. */
function obstacleIn(value: Value): Obstacle | undefined {
  if (value.obstacle) return value.obstacle;
  return value.form?.is === "cast" ? { start: value.start, end: value.end, cause: "variable" } : undefined;
}

/** False for a name that has an annotation, or that is plainly set to no primitive. */
export function mayHoldPrimitive(binding: Binding): boolean {
  const { node } = binding;
  if (node.type === "VariableDeclarator" && node.id.typeAnnotation) return false;
  const initializer = initializerOf(binding);
  return !!initializer && mayBePrimitive(initializer);
}

function isConstant(binding: Binding, home: Module, user: Module): boolean {
  if (binding.kind === "const") return true;
  // Bundlers publish a package's `const` as `var`.
  const written = (node: Node): boolean =>
    /^Update|Pattern$/.test(node.parent!.type) ||
    (node.parent!.type === "AssignmentExpression" && node.parent!.left === node);
  const declaration = binding.node.parent;
  const isVar = declaration?.type === "VariableDeclaration" && declaration.kind === "var";
  return isVar && home !== user && !isTypeScript(home.file) && !binding.references.some(written);
}

/** Spares the folding of a large array or object that cannot be a constant anyway. */
function mayBePrimitive(node: Node): boolean {
  return (
    !/^(?:Array|Object|TSSatisfies)Expression/.test(node.type) && (!isCast(node) || mayBePrimitive(node.expression))
  );
}

function interleave(module: Module, template: Node & { type: "TemplateLiteral" }, values: Value[]): Value[] {
  let start = template.start + 1;
  return template.quasis.flatMap(({ value, end: tokenEnd, tail }, index) => {
    // A TypeScript tree counts the delimiters into each piece, and a JavaScript tree does not.
    const delimited = template.quasis[0].start === template.start;
    if (index > 0) start = template.quasis[index].start + (delimited ? 1 : 0);
    const end = tokenEnd - (delimited ? (tail ? 1 : 2) : 0);
    const piece: Value = {
      start,
      end,
      kind: "string",
      value: value.cooked ?? value.raw,
      raw: module.text.slice(start, end),
    };
    return tail ? [piece] : [piece, values[index]];
  });
}

function typeText(module: Module, type: TSType): string {
  return module.text.slice(type.start, type.end).replace(/\s*\n\s*/g, " ");
}

/** A JSX attribute has HTML entities in place of escapes. The compiler that knows them all decodes them. */
function jsxText(raw: string): string {
  if (!/&[#\w]+;/.test(raw)) return raw.slice(1, -1);
  const { transformSync } = createRequire(import.meta.url)("oxc-transform") as typeof import("oxc-transform");
  const { code } = transformSync("a.jsx", `<a b=${raw}/>`, { jsx: { runtime: "classic", pragma: "h", pure: false } });
  return new Function("h", `return ${code}`)((_: string, properties: { b: string }) => properties.b) as string;
}
