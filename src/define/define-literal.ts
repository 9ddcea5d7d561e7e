import type { Unbranded } from "./brand.ts";
import {
  callHandler,
  describeMismatch,
  fitToHandlers,
  type HandlerContext,
  type HandlerKind,
  type Handlers,
} from "./handlers.ts";
import { type Literal, literalOf, plainValue } from "./literal.ts";

interface Extras<T, Data> {
  /** The data that `strOrDefault` uses for this type. It goes to `into` like a handler's result. */
  readonly default?: Data;
  /** The name that another definition's handler sees when this one is a type argument of `parse`. */
  readonly name?: string;
  /** Makes `value instanceof Definition` true for instances of this class. */
  readonly instanceOf?: abstract new (...args: never[]) => T;
}

type Direct<T, Result> = Handlers<Result> & Extras<T, T | Unbranded<T>> & { readonly into?: undefined };

type Constructed<T, Data, Result> = Handlers<Result> &
  Extras<NoInfer<T>, NoInfer<Data>> & {
    /** Builds the value in the program from a handler's result, each time the literal is evaluated. */
    readonly into: (data: Data) => T;
  };

/** The argument of `defineLiteral`, as the engine reads it. */
export type Specification = Handlers<unknown> & Extras<unknown, unknown> & { readonly into?: (data: never) => unknown };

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
export function defineLiteral<T>(specification: Direct<T, NotPromise<T> | Unbranded<T>>): LiteralType<T>;
export function defineLiteral<T>(
  specification: Direct<T, T | Unbranded<T> | Promise<T | Unbranded<T>>>,
): LiteralType<T, T | Promise<T>>;
export function defineLiteral<T, Data = any>(specification: Constructed<T, Data, Data> & Sync): LiteralType<T>;
export function defineLiteral<T, Data = any>(
  specification: Constructed<T, Data, Data | Promise<Data>>,
): LiteralType<T, T | Promise<T>>;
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

type NotPromise<T> = T extends PromiseLike<unknown> ? never : T;

type Sync = Handlers<string | number | bigint | boolean | null | undefined | (object & { then?: undefined })>;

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
  const finish = (settled: unknown): unknown => (specification.into ? specification.into(settled as never) : settled);
  return data instanceof Promise ? data.then(finish) : finish(data);
}
