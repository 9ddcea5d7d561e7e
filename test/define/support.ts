import { parseSync } from "oxc-parser";
import type { Specification } from "../../src/lib/define/define-literal.ts";
import { callHandler, describeMismatch, fitToHandlers, type HandlerKind } from "../../src/lib/define/handlers.ts";
import { type Literal, literalOf, plainValue } from "../../src/lib/define/literal.ts";
import type { HandlerContext, LiteralType } from "../../src/lib/index.ts";

/** The literal for source text, so that a test can choose a spelling without running the engine. */
export function spell(source: string): Literal {
  const text = `(${source})`;
  const [statement] = parseSync("literal.js", text, { preserveParens: false }).program.body;
  if (statement?.type !== "ExpressionStatement") throw new Error(`${source} is not an expression`);
  type Node = typeof statement.expression;

  const read = (node: Node): Literal => {
    const raw = text.slice(node.start, node.end);
    if (node.type === "ArrayExpression") {
      const children = (node.elements as Node[]).map(read);
      return { kind: "array", value: children.map(plainValue), children, raw, type: "unknown[]" };
    }
    if (node.type === "ObjectExpression") {
      const properties = node.properties.filter((property) => property.type === "Property");
      const keys = properties.map(({ key }) => (key.type === "Identifier" ? literalOf(key.name) : read(key as Node)));
      const children = properties.map(({ value }) => read(value));
      const value = Object.fromEntries(keys.map((key, index) => [key.value, plainValue(children[index])]));
      return { kind: "object", value, keys: keys as Literal<"string">[], children, raw, type: "object" };
    }
    const value: unknown = new Function(`return ${raw}`)();
    if (node.type === "BinaryExpression") {
      const children = [read(node.left as Node), read(node.right)];
      return { kind: "string", value: String(value), children, raw, type: "string" };
    }
    if (typeof value !== "number") return { ...literalOf(value), raw };
    const digits = raw.replaceAll("_", "");
    if (!/^-?(\d+|0x[\da-f]+)$/i.test(digits)) return { kind: "float", value, decimal: digits, raw, type: "number" };
    const exact = digits.startsWith("-") ? -BigInt(digits.slice(1)) : BigInt(digits);
    return { kind: "integer", value: exact, raw, type: "number" };
  };
  return read(statement.expression);
}

/** A `context.error` that keeps where it points. */
export const error: HandlerContext["error"] = (message, at, range) =>
  Object.assign(new Error(message), { at: at?.raw, range });

/** Runs a definition on a literal as the engine does. A type argument that is a definition converts elements. */
export function overload<T>(definition: LiteralType<T>, source: string | Literal, ...typeArguments: unknown[]): T {
  const literal = typeof source === "string" ? spell(source) : source;
  const specification = definition["~literal"] as Specification;
  const has = (kind: HandlerKind): boolean => kind in specification;
  const fitted = fitToHandlers(literal, has);
  if (!fitted) throw error(describeMismatch(literal, has), literal);
  const convert = (element: Literal, index: number): unknown => {
    const type = typeArguments[index] as LiteralType<unknown> | undefined;
    try {
      return type ? overload(type, element) : plainValue(element);
    } catch (cause) {
      throw error((cause as Error).message, element);
    }
  };
  const data = callHandler(specification, fitted, { typeArguments, convert, error });
  return (specification.into ? specification.into(data as never) : data) as T;
}

/** Each error that `run` throws, as `<spelling>[<range>]: <message>`, without the parts that it does not give. */
export function failures(run: () => unknown): string[] {
  try {
    run();
    return [];
  } catch (thrown) {
    const errors = (thrown instanceof AggregateError ? thrown.errors : [thrown]) as Record<string, string>[];
    return errors.map(({ at, range, message }) => (at ? `${at}${range ? `[${range}]` : ""}: ${message}` : message));
  }
}
