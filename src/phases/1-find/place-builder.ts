import type { Node } from "oxc-parser";
import type { Argument, Place, TypeHint } from "../../model/site.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Step } from "../../model/value.ts";
import { hintOfAnnotation, hintOfName } from "./type-hints.ts";

/** What has been seen on the way up from a literal. */
export class PlaceBuilder {
  /** The expression in hand. */
  node: Node;
  hint: TypeHint | undefined;
  /** From the expression in hand down to the literal or the last call; undefined where steps cannot say it. */
  steps: readonly Step[] | undefined = [];
  /** Whether the checker's answer is sure to be the hint's type, followed down the steps. */
  direct = true;
  /** A `satisfies` has settled the expected type. */
  satisfied = false;
  #suggestions = 0;
  readonly #calls: Argument[] = [];
  readonly #origins: Span[] = [];

  constructor(literal: Node) {
    this.node = literal;
  }

  step(step: Step): void {
    this.steps &&= [step, ...this.steps];
  }

  origin(node: Node): void {
    this.#origins.push(spanOf(node));
  }

  /** The left side of `??` or `||`, whose type counts only if nothing else gives one. */
  suggestion(node: Node): void {
    this.origin(node);
    this.#suggestions++;
  }

  argument(call: Node, callee: Node, index: number, name?: Node): void {
    if (this.satisfied) return;
    const { steps } = this;
    if (this.direct && steps && name) {
      const construct = call.type === "NewExpression";
      this.hint = hintOfName(name, steps, { index, construct });
    }
    this.#calls.push({ call: spanOf(call), index, steps });
    this.origin(callee);
    this.steps = [];
    this.direct = false;
  }

  /** Ends the walk at an annotation or an assignment's target. `name` has the type that this gives. */
  typed(origin: Node, name?: Node): Place | undefined {
    const { steps } = this;
    if (!this.satisfied) this.origin(origin.type === "TSTypeAnnotation" ? origin.typeAnnotation : origin);
    if (!this.direct || !steps) return this.done();
    if (origin.type === "TSTypeAnnotation") this.hint = hintOfAnnotation(origin.typeAnnotation, steps, name);
    else if (name?.type === "Identifier") this.hint = hintOfName(name, steps);
    return this.done();
  }

  done(infers?: string, cast = false): Place | undefined {
    if (this.#origins.length === 0) return undefined;
    const calls = this.#calls;
    const origins = this.#origins;
    const suggested = origins.length === this.#suggestions;
    return { hint: this.hint, calls, origins, cast: cast && calls.length === 0, suggested, infers };
  }
}
