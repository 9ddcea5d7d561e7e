import type { Node } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import type { Argument, CallSpan, Fallback, Place, Slot, TypeHint, Wrapper } from "../../model/site.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Step } from "../../model/value.ts";
import { slotOf } from "./grammar.ts";
import { enclosingStatement, mayReachExports, plainUseOf, variablesIn } from "./surroundings.ts";
import { hintOfAnnotation, hintOfName } from "./type-hints.ts";

const NONE: readonly never[] = [];
const callSpans = new WeakMap<Node, CallSpan>();

/** The state of the walk up from a literal, and the `Place` that it ends in. */
export class PlaceBuilder {
  /** The expression in hand. */
  node: Node;
  hint: TypeHint | undefined;
  /** From the expression in hand down to the literal or the last call; undefined where steps cannot say it. */
  steps: readonly Step[] | undefined = [];
  /** Whether the checker's answer is sure to be the hint's type, followed down the steps. */
  direct = true;
  changesTypes: Place["changesTypes"];
  patternSteps: Place["patternSteps"];
  functions: Place["functions"] = NONE;
  default: Place["default"];
  demand: Place["demand"];
  #suggestions = 0;
  /** How many expressions the walk has passed. */
  depth = 0;
  #firstSteps: readonly Step[] = NONE;
  #parts: Node[] = [];
  #calls: readonly Argument[] = NONE;
  #fallbacks: readonly Fallback[] = NONE;
  #lenses: readonly Wrapper[] = NONE;
  #plainUse: Place["plainUse"];
  readonly #origins: Span[] = [];

  constructor(literal: Node) {
    this.node = literal;
  }

  /** The expression in hand is an element or a property's value. With no step, it is a part that none leads to. */
  step(step?: Step): void {
    if (step === undefined) {
      this.steps = undefined;
      this.#firstSteps = NONE;
      this.#parts = [];
      return;
    }
    this.#firstSteps = [step, ...this.#firstSteps];
    this.steps &&= this.#firstSteps;
    this.#parts.push(this.node);
  }

  origin(node: Node): void {
    this.#origins.push(spanOf(node));
  }

  /** Code whose type counts only if nothing else gives one. */
  suggestion(node: Node): void {
    this.origin(node);
    this.#suggestions++;
  }

  /** The expression in hand is the right side of `??` or `||`. */
  fallback(whole: Node & { left: Node }): void {
    this.direct = false;
    this.suggestion(whole.left);
    const calls = this.#calls.length;
    const steps = calls === 0 ? this.steps : undefined;
    const sides = { left: spanOf(whole.left), right: slotOf(this.node) };
    this.#fallbacks = [...this.#fallbacks, { whole: spanOf(whole), ...sides, steps, calls }];
    this.#plainUse ??= plainUseOf(whole);
  }

  lens(wrappers: readonly Wrapper[]): void {
    this.direct = false;
    this.#lenses = [...this.#lenses, ...wrappers];
  }

  argument(node: Node, callee: Node, index: number, name?: Node): void {
    const { steps } = this;
    if (this.direct && steps && name) {
      const construct = node.type === "NewExpression";
      this.hint = hintOfName(name, steps, { index, construct });
    }
    const call = memo(callSpans, node, () => ({ ...spanOf(node), variables: variablesIn(node) }));
    const whole = node.type === "JSXOpeningElement" || this.node.type === "SpreadElement" ? undefined : this.node;
    const parts = [whole, ...this.#parts.toReversed()].map(slotOfPart);
    this.#calls = [...this.#calls, { call, index, steps, firstSteps: this.#firstSteps, depth: this.depth, parts }];
    this.origin(callee);
    this.steps = this.#firstSteps = [];
    this.#parts = [];
    this.direct = false;
  }

  /** Ends the walk at an annotation or an assignment's target. `name` has the type that this gives. */
  typed(origin: Node, name?: Node): Place | undefined {
    const { steps } = this;
    this.origin(origin.type === "TSTypeAnnotation" ? origin.typeAnnotation : origin);
    if (!this.direct || !steps) return this.done();
    if (origin.type === "TSTypeAnnotation") this.hint = hintOfAnnotation(origin.typeAnnotation, steps, name);
    else if (name?.type === "Identifier") this.hint = hintOfName(name, steps);
    return this.done();
  }

  /** Ends the walk at what the literal is compared with or is a key of, unless the way up has given it a type. */
  beside(other: Node, is: "compared" | "indexed"): Place | undefined {
    if (this.#origins.length > 0 || this.steps?.length !== 0) return this.done();
    if (/^(?:Literal|TemplateLiteral|UnaryExpression|BinaryExpression)$/.test(other.type)) return undefined;
    const name = other.type === "MemberExpression" && !other.computed ? other.property : other;
    if (name.type === "Identifier") this.hint = hintOfName(name, []);
    this.origin(other);
    return { ...this.done()!, other: { ...spanOf(other), is }, exported: is === "indexed" && mayReachExports(other) };
  }

  /** Ends the walk, at a cast if one is given. Undefined when nothing on the way can give a type. */
  done(cast?: Node): Place | undefined {
    if (this.#origins.length === 0) return undefined;
    const calls = this.#calls;
    return {
      hint: this.hint,
      calls,
      depth: this.depth,
      functions: this.functions,
      default: this.default,
      origins: this.#origins,
      statement: enclosingStatement(this.node),
      cast: !!cast && calls.length === 0,
      loose: cast ? spanOf(cast) : this.#fallbacks.at(-1)?.left,
      demand: this.demand,
      fallbacks: this.#fallbacks,
      suggested: this.#origins.length === this.#suggestions,
      plainUse: this.#plainUse,
      patternSteps: this.patternSteps,
      lenses: this.#lenses,
      changesTypes: this.changesTypes,
      exported: mayReachExports(this.node),
    };
  }
}

function slotOfPart(node: Node | undefined): Slot | undefined {
  return node && slotOf(node.type === "JSXExpressionContainer" ? node.expression : node);
}
