import { callHandler, describeMismatch, fitToHandlers, type HandlerContext, type HandlerKind } from "./handlers.ts";
import { type Literal, literalOf, plainValue } from "./literal.ts";
import type {
  Awaiting,
  Constructed,
  Direct,
  Generic,
  GenericInto,
  Inferred,
  InferredParse,
  InferredType,
  Specification,
} from "./specification.ts";

export type { Specification };

type Validation<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

/** The definition of `T`, as `defineLiteral` returns it. `Parsed` is a promise when a handler is async. */
export interface LiteralType<T, Parsed = T> {
  /** Runs the handlers on a run-time value, and throws what they throw. A generic type takes its arguments too. */
  parse(this: void, input: unknown, ...typeArguments: unknown[]): Parsed;
  /** The `name` that the definition gave. */
  readonly name?: string;
  /** Makes a definition a [Standard Schema](https://standardschema.dev). */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "unplugin-literals";
    readonly validate: (input: unknown) => Validation<T> | Promise<Validation<T>>;
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
  /** Read by the engine and by the code that it emits. `type` exists in types alone. */
  readonly "~literal": { readonly type: T };
  [Symbol.hasInstance](value: unknown): value is T;
}

/* oxlint-disable typescript/no-explicit-any -- with `defineLiteral<T>(…)` TypeScript cannot infer `Data` too. */

/**
 * Says which literals a type takes and how they are checked. Assign the result to a top-level `const`.
 *
 * @example
 * export type Port = Brand<number, "Port">;
 * export const Port = defineLiteral<Port>({
 *   integer({ value }) {
 *     if (value < 1n || value > 65535n) throw new RangeError("a port is 1 to 65535");
 *     return Number(value);
 *   },
 * });
 */
export function defineLiteral<T = never, Data = any>(
  specification: Constructed<T, Data, "async"> & Awaiting,
): LiteralType<T, T | Promise<T>>;
export function defineLiteral<T = never, Data = any>(specification: Constructed<T, Data, "sync">): LiteralType<T>;
export function defineLiteral<T = never>(specification: Direct<T, "sync">): LiteralType<T>;
export function defineLiteral<T = never>(specification: Direct<T, "async">): LiteralType<T, T | Promise<T>>;
// The unused parameters keep a call with one or two type arguments from reaching this overload.
export function defineLiteral<T, _2, _3, I = never, F = never, S = never, B = never, A = never, O = never>(
  specification: Inferred<T, I, F, S, B, A, O>,
): LiteralType<InferredType<T, I | F | S | B | A | O>, InferredParse<T, I | F | S | B | A | O>>;
// In a factory `T` is itself a type parameter, for which the conditional types above stay unresolved.
export function defineLiteral<T extends number>(specification: Generic<T, number>): LiteralType<T>;
export function defineLiteral<T extends string>(specification: Generic<T, string>): LiteralType<T>;
export function defineLiteral<T extends bigint>(specification: Generic<T, bigint>): LiteralType<T>;
export function defineLiteral<T, Data = never>(specification: Generic<T, T> | GenericInto<T, Data>): LiteralType<T>;
/* @__NO_SIDE_EFFECTS__ */
export function defineLiteral(specification: Specification): unknown {
  const parse = (input: unknown, ...typeArguments: unknown[]): unknown => run(specification, input, typeArguments);
  const failure = (error: unknown): Validation<unknown> => ({
    issues: [{ message: error instanceof Error ? error.message : String(error) }],
  });
  const validate = (input: unknown): Validation<unknown> | Promise<Validation<unknown>> => {
    try {
      const value = parse(input);
      return value instanceof Promise ? value.then((settled) => ({ value: settled }), failure) : { value };
    } catch (error) {
      return failure(error);
    }
  };
  return {
    parse,
    name: specification.name,
    "~standard": { version: 1, vendor: "unplugin-literals", validate },
    "~literal": specification,
    [Symbol.hasInstance]: (value: unknown) => !!specification.instanceOf && value instanceof specification.instanceOf,
  };
}

function run(specification: Specification, input: unknown, typeArguments: unknown[]): unknown {
  const literal = literalOf(input);
  if (literal.kind === "float" && !Number.isFinite(literal.value)) {
    throw new RangeError(`${literal.raw} is not a finite number`);
  }
  const has = (kind: HandlerKind): boolean => specification[kind] !== undefined;
  const fitted = fitToHandlers(literal, has);
  if (!fitted) throw new TypeError(describeMismatch(literal, has));
  const context: HandlerContext = {
    typeArguments,
    convert(element: Literal, index: number): unknown {
      const type = typeArguments[index] as Partial<LiteralType<unknown>> | undefined;
      return type?.parse ? type.parse(plainValue(element)) : plainValue(element);
    },
    error: (message) => new RangeError(message),
  };
  const data = callHandler(specification, fitted, context);
  const finish = (settled: unknown): unknown => {
    // A whole number past 2^53 may already be rounded. This comes after the handler, whose range says more.
    if (literal.kind === "float" && fitted.kind === "integer") {
      throw new RangeError(`${literal.raw} is past the safe integers and may have lost digits: pass a bigint`);
    }
    return specification.into ? specification.into(settled as never) : settled;
  };
  return data instanceof Promise ? data.then(finish) : finish(data);
}
