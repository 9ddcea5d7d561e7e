import type { CallExpression, Node, ObjectMethodProperty, SpreadElement } from "oxc-parser";
import type { Wrapper } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { isConstAssertion } from "../../services/syntax/nodes.ts";

// TypeScript passes no expected type into a spread, a getter, a shorthand's default or the argument of `lit`. A lens
// turns such code, for the checker alone, into code that has the same type and does pass one on.

const wrap = ({ start, end }: Span, before: string, after: string): Wrapper => ({ start, end, before, after });

/** Comments out a span. */
const hide = (start: number, end: number): Wrapper => ({ ...wrap({ start, end }, " /*", "*/"), hides: true });

/** `[a, ...[b, c]]` becomes `[a, b, c]`, and any other spread one element. */
export function spreadLens(text: string, { start, end, argument }: SpreadElement): Wrapper[] {
  const list = isConstAssertion(argument) ? (argument as Node & { expression: Node }).expression : argument;
  const last = list.type === "ArrayExpression" ? list.elements.at(-1) : undefined;
  const closing = last && /^([\s)]*)(?:,\s*)?\][\s)]*(?:as\s+const[\s)]*)?$/.exec(text.slice(last.end, end));
  if (closing && !text.slice(start, list.start).includes("/"))
    return [hide(start, list.start + 1), hide(last.end + closing[1].length, end)];
  const element = "(null! as <T>(all: Iterable<NoInfer<T>>) => T)(";
  return [hide(start, start + "...".length), wrap(argument, element, ")")];
}

/** `get a() { … }` becomes `a: (() => { … })()`. */
export function getterLens({ start, value }: ObjectMethodProperty): Wrapper[] {
  const { body } = value as Node & { body: Node };
  return [hide(start, start + "get".length), wrap(value, ": (", ")()"), wrap(body, "=> ", "")];
}

/** The `{ a = 1 }` of an assignment becomes `{ a: a = 1 }`. */
export function shorthandLens(text: string, { left, ...span }: Span & { readonly left: Span }): Wrapper[] {
  return [wrap(span, `${text.slice(left.start, left.end)}: `, "")];
}

/** The `x` of `x as T` becomes the argument for a parameter of type `T`, so that TypeScript tells whether `x` is a `T` as it stands. */
export const demandLens = (text: string, operand: Span, type: Span): Wrapper =>
  wrap(operand, `(null! as (demanded: ${text.slice(type.start, type.end)}) => never)(`, ")");

/** `lit(x)` becomes `(void lit, (x))`, and `lit<T>(x)` a call of a function that takes a `T`. The callee stays in use. */
export function litLens(
  text: string,
  { callee, typeArguments, arguments: [argument], end }: CallExpression,
): Wrapper[] {
  if (typeArguments) return [wrap(callee, "([", ", null! as <T>(literal: T) => T] as const)[1]")];
  const call = wrap({ start: callee.start, end }, "(", ")");
  const comma = argument.end + text.slice(argument.end, end).search(/,\s*\)$/);
  return [call, wrap(callee, "void ", ", "), ...(comma < argument.end ? [] : [hide(comma, comma + 1)])];
}
