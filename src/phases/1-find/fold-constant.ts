import type { CallExpression, Node, TaggedTemplateExpression, TSType } from "oxc-parser";
import type { Declaration } from "../../model/definition.ts";
import { isTypeScript } from "../../model/file-types.ts";
import { LIMITS } from "../../model/limits.ts";
import { memo } from "../../model/memo.ts";
import type { Expansion } from "../../model/outcome.ts";
import { callKey, type MacroCall } from "../../model/site.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Ingredient, Key, Value } from "../../model/value.ts";
import type { Project } from "../../services/project.ts";
import { initializerOf, isMemberOfVariable, type Module } from "../../services/syntax/module.ts";
import { isCast, isConstAssertion, keyOf } from "../../services/syntax/nodes.ts";
import type { Binding } from "../../services/syntax/scopes.ts";
import { computedBy, foldBinary, type Folded, foldJoin, foldString, foldUnary, isArithmetic } from "./arithmetic.ts";
import { type BuildTimeCalls, findBuildTimeCalls } from "./build-time-calls.ts";
import { findMember, isUnderSatisfies } from "./constant-members.ts";
import { isConstantName, mayBePrimitive, mayHoldPrimitive } from "./constant-names.ts";
import {
  foldToken,
  interleave,
  isPending,
  madeOf,
  movedTo,
  obstacleIn,
  valueOf,
  withoutPlaced,
} from "./folded-values.ts";
import { grammarOf } from "./grammar.ts";

/** What folding has found in one reading of a file, and in the files whose constants that uses. */
export interface Folding {
  readonly project: Project;
  /** The result of each macro call so far, by `callKey`. */
  readonly expansions: ReadonlyMap<string, Expansion>;
  /** Macros run in a later phase. These calls have their arguments, and wait for their results. */
  readonly waiting: Map<string, MacroCall>;
  /** Some call's arguments wait for another call. */
  deferred: boolean;
  /** No call is constant, which spares the search for `lit` and macros. */
  readonly skipsCalls?: boolean;
  readonly values: Map<Node, Value>;
  readonly calls: Map<Module, BuildTimeCalls>;
  /** The constants that are being folded, so that a cycle ends. */
  readonly open: Set<Binding | Node>;
  /** The levels of each array and object. */
  readonly depths: Map<Value, number>;
}

/** The state for one reading of a file. */
export function startFolding(project: Project, expansions: Folding["expansions"]): Folding {
  const caches = { values: new Map(), calls: new Map(), open: new Set<Binding | Node>(), depths: new Map() };
  return { project, expansions, waiting: new Map(), deferred: false, ...caches };
}

/** The calls of `lit` and macros in a module. */
export function callsIn({ project, calls }: Folding, module: Module): BuildTimeCalls {
  return memo(calls, module, () => findBuildTimeCalls(project, module));
}

const GLOBALS = new Map<string, Folded>([
  ["undefined", { kind: "undefined", value: undefined }],
  ["NaN", { kind: "float", value: NaN, decimal: "NaN" }],
  ["Infinity", { kind: "float", value: Infinity, decimal: "Infinity" }],
]);

/** The value of an expression. One that the build cannot know is of kind `expression`, and says why. */
export function foldConstant(folding: Folding, module: Module, node: Node): Value {
  if (node.type === "Literal") return foldToken(module, node);
  return memo(folding.values, node, () => foldExpression(folding, module, node));
}

function foldExpression(folding: Folding, module: Module, node: Node): Value {
  const { start, end } = node;
  const raw = module.text.slice(start, end);
  const fold = (part: Node): Value => foldConstant(folding, module, part);
  const operate = (operator: string, nodes: Node[], apply?: (operands: Value[]) => Folded | undefined): Value => {
    const operands = nodes.map(fold);
    const obstacles = operands.map(obstacleIn).filter((obstacle) => obstacle !== undefined);
    const obstacle = obstacles.find(({ cause }) => cause === "pending" || cause === "variable") ?? obstacles[0];
    // A test such as `7 / 2 > 3` is ordinary code, however inexact its operands are.
    const isPlain = obstacle?.cause === "inexact" && operator !== "`" && !isArithmetic(operator);
    const folded = obstacle && apply && !isPlain ? obstacle : apply?.(operands);
    const value = valueOf(node, raw, folded, { is: "operator", operator, operands });
    return apply ? { ...value, ...computedBy(operator, operands, value), ...madeOf(operands) } : value;
  };
  switch (node.type) {
    case "TemplateLiteral":
      if (node.expressions.length === 0) return valueOf(node, raw, foldString(node.quasis[0].value.cooked!));
      return operate("`", node.expressions, (operands) => foldJoin(interleave(module, node, operands)));
    case "UnaryExpression":
      return operate(node.operator, [node.argument], ([operand]) => foldUnary(node.operator, operand));
    case "BinaryExpression":
      return operate(node.operator, [node.left, node.right], ([a, b]) => foldBinary(node.operator, a, b));
    case "LogicalExpression":
      return operate(node.operator, [node.left, node.right]);
    case "ConditionalExpression":
      return operate("?:", [node.test, node.consequent, node.alternate]);
    case "SequenceExpression":
      return operate(",", node.expressions);
    case "ArrayExpression": {
      const hole: Folded = { cause: "variable", detail: "an array with a hole" };
      const children = node.elements.flatMap((element) => {
        const spread = element?.type === "SpreadElement" ? fold(element.argument) : undefined;
        // An array that a macro gives, or that has a cast, has a type of its own.
        if (spread?.kind === "array" && spread.form?.is !== "cast" && !spread.declaredAt) return spread.children;
        return element ? fold(element) : valueOf(node, raw, hole);
      });
      return withinNestingLimit(folding, { start, end, raw, kind: "array", children });
    }
    case "ObjectExpression": {
      const keys = node.properties.map((property) => foldKey(folding, module, property));
      const children = node.properties.map((property) =>
        fold(property.type === "Property" && property.kind === "init" ? property.value : property),
      );
      return withinNestingLimit(folding, { start, end, raw, kind: "object", keys, children });
    }
    case "TSAsExpression":
    case "TSTypeAssertion": {
      const operand = fold(node.expression);
      if (isConstAssertion(node)) return { ...operand, start, end, form: { is: "const", operand } };
      const inner = node.expression;
      const forced = isCast(inner) && /^TS(?:Unknown|Any|Never)Keyword/.test(inner.typeAnnotation.type);
      return { ...operand, start, end, form: { is: "cast", type: typeText(module, node.typeAnnotation), forced } };
    }
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return fold(node.expression);
    case "Identifier":
    case "MemberExpression": {
      const global = node.type === "Identifier" && !module.references.get(node) && GLOBALS.get(node.name);
      return global
        ? valueOf(node, raw, global)
        : (foldName(folding, module, node) ?? foldMember(folding, module, node) ?? valueOf(node, raw, undefined));
    }
    case "CallExpression":
    case "TaggedTemplateExpression": {
      if (folding.skipsCalls) break;
      const { macros, lits } = callsIn(folding, module);
      if (macros.has(node)) return foldMacroCall(folding, module, node, macros.get(node)!);
      if (node.type !== "CallExpression" || !lits.has(node) || !node.arguments[0]) break;
      const type = node.typeArguments ? typeText(module, node.typeArguments.params[0]) : "never";
      return { ...fold(node.arguments[0]), start, end, form: { is: "cast", type, forced: false } };
    }
  }
  return valueOf(node, raw, undefined);
}

function withinNestingLimit({ depths }: Folding, value: Value<"array" | "object">): Value {
  const depth = value.children.reduce((deepest, child) => Math.max(deepest, 1 + (depths.get(child) ?? 0)), 1);
  const tooDeep: Folded = { cause: "limit", detail: `a literal may nest ${LIMITS.nesting} levels` };
  const result = depth > LIMITS.nesting ? valueOf(value, value.raw, tooDeep) : value;
  depths.set(result, depth);
  return result;
}

function foldKey(folding: Folding, module: Module, property: Node): Key {
  const { start, end } = property.type === "Property" ? property.key : property;
  const raw = module.text.slice(start, end);
  if (property.type === "Property" && !property.computed)
    return { start, end, raw, kind: "string", value: keyOf(property)! };
  const key = foldConstant(folding, module, property.type === "Property" ? property.key : property);
  if (key.kind === "expression") return key;
  const joined = foldJoin([key]);
  return joined && "kind" in joined && joined.kind === "string"
    ? {
        start,
        end,
        raw,
        kind: "string",
        value: joined.value,
        bracketed: true,
        form: key.form?.is === "cast" ? key.form : undefined,
        declaredAt: key.declaredAt,
      }
    : { start, end, raw, kind: "expression", obstacle: { start, end, cause: "variable" } };
}

/** The value of an unannotated `const` that holds a primitive, moved to where it is used. */
function foldName(folding: Folding, module: Module, node: Node): Value | undefined {
  const referent = isMemberOfVariable(module, node) ? undefined : folding.project.linker.referentOf(module, node);
  if (referent?.is !== "binding" || folding.open.has(referent.binding)) return undefined;
  const { binding, module: declaring } = referent;
  if (!mayHoldPrimitive(binding) || !isConstantName(binding, declaring, module)) return undefined;
  folding.open.add(binding);
  const held = foldConstant(folding, declaring, initializerOf(binding)!);
  folding.open.delete(binding);
  const value = movedTo(module, node, held);
  // A JavaScript file's types are in its declaration file, which only the use can reach.
  return value && !isTypeScript(declaring.file) ? { ...value, declaredAt: useOf(module, node) } : value;
}

/** The value of a member that is read-only, as that of an enum or of an object under `as const`. */
function foldMember(folding: Folding, module: Module, node: Node): Value | undefined {
  const source = folding.open.has(node) ? undefined : findMember(folding.project.linker, module, node);
  if (!source || (source.node && !mayBePrimitive(source.node))) return undefined;
  const count = (number: number): Value => valueOf(node, String(number), { kind: "integer", value: BigInt(number) });
  folding.open.add(node);
  let held = source.node ? foldConstant(folding, source.module, source.node) : count(0);
  folding.open.delete(node);
  if (source.offset && held.kind !== "integer") return undefined;
  if (source.offset && held.kind === "integer") held = count((held.computed ?? Number(held.value)) + source.offset);
  const value = movedTo(module, node, held);
  const { file } = source.module;
  const isPlaced = !!source.node && isUnderSatisfies(source.node) && folding.project.mayHaveBareLiterals(file);
  const placed = isPlaced ? [{ ...spanOf(source.node!), file, placed: true }] : [];
  return (
    value && { ...value, member: true, declaredAt: [...useOf(module, node), ...placed, ...(held.declaredAt ?? [])] }
  );
}

const useOf = ({ file }: Module, { start, end }: Span): Ingredient[] => [{ file, start, end }];

function foldMacroCall(
  folding: Folding,
  module: Module,
  node: CallExpression | TaggedTemplateExpression,
  macro: Declaration,
): Value {
  const { start, end } = node;
  const raw = module.text.slice(start, end);
  const key = callKey(module.file, node);
  const expansion = folding.expansions.get(key);
  if (expansion && !expansion.value) return valueOf(node, raw, { cause: "failed" });
  if (expansion) return { ...expansion.value!(), declaredAt: useOf(module, node) };
  const tagged = node.type === "TaggedTemplateExpression";
  const values = (tagged ? node.quasi.expressions : node.arguments).map((each) =>
    withoutPlaced(foldConstant(folding, module, each)),
  );
  const args = tagged ? interleave(module, node.quasi, values) : values;
  const callee = tagged ? node.tag : node.callee;
  const name = module.text.slice(callee.start, callee.end);
  if (args.some(isPending)) folding.deferred = true;
  else folding.waiting.set(key, { start, end, grammar: grammarOf(node), file: module.file, name, macro, args, tagged });
  return valueOf(node, raw, { cause: "pending" });
}

function typeText(module: Module, type: TSType): string {
  return module.text.slice(type.start, type.end).replace(/\s*\n\s*/g, " ");
}
