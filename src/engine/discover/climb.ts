import type { Node } from "oxc-parser";
import type { Anchor, Argument, Place, Span, Step } from "../model.ts";
import { anchorOfAnnotation, anchorOfName, type Name } from "./anchors.ts";
import type { Kin } from "./kin.ts";
import { spanOf } from "./nodes.ts";

const NONE: readonly never[] = [];

// `push` would reserve room for 17 items, in lists that seldom get a second.
const append = <T>(list: readonly T[], item: T): readonly T[] => (list.length === 0 ? [item] : [...list, item]);

/** What has been seen on the way up from a literal. */
export class Climb {
  /** The expression in hand. */
  node: Node;
  anchor: Anchor | undefined;
  /** From the expression in hand down to the literal or the last call; undefined where steps cannot say it. */
  steps: readonly Step[] | undefined = NONE;
  /** Whether the checker's answer is sure to be the anchor's type, followed down the steps. */
  direct = true;
  /** A `satisfies` has settled the expected type. */
  satisfied = false;
  #suggestions = 0;
  #calls: readonly Argument[] = NONE;
  #origins: readonly Span[] = NONE;
  readonly #kin: Kin;

  constructor(kin: Kin, literal: Node) {
    this.node = literal;
    this.#kin = kin;
  }

  step(step: Step): void {
    this.steps &&= this.steps.length === 0 ? [step] : [step, ...this.steps];
  }

  origin(node: Node): void {
    this.#origins = append(this.#origins, spanOf(node));
  }

  /** The left side of `??` or `||`, whose type counts only if nothing else gives one. */
  suggestion(node: Node): void {
    this.origin(node);
    this.#suggestions++;
  }

  argument(call: Node, callee: Node, index: number, name?: Name): void {
    if (this.satisfied) return;
    const { steps } = this;
    if (this.direct && steps && name) {
      const construct = call.type === "NewExpression";
      this.anchor = anchorOfName(name, steps, { index, construct });
    }
    this.#calls = append(this.#calls, { call: spanOf(call), index, steps });
    this.origin(callee);
    this.steps = NONE;
    this.direct = false;
  }

  /** Ends the climb at an annotation or an assignment's target. `name` has the type that this gives. */
  typed(origin: Node, name?: Name): Place | undefined {
    const { steps } = this;
    if (!this.satisfied) this.origin(origin.type === "TSTypeAnnotation" ? origin.typeAnnotation : origin);
    if (!this.direct || !steps) return this.done();
    if (origin.type === "TSTypeAnnotation")
      this.anchor = anchorOfAnnotation(this.#kin, origin.typeAnnotation, steps, name);
    else if (name?.type === "Identifier") this.anchor = anchorOfName(name, steps);
    return this.done();
  }

  done(infers?: string, cast = false): Place | undefined {
    if (this.#origins.length === 0) return undefined;
    const calls = this.#calls;
    const origins = this.#origins;
    const suggested = origins.length === this.#suggestions;
    return { anchor: this.anchor, calls, origins, cast: cast && calls.length === 0, suggested, infers };
  }
}
