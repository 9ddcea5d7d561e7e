// The shapes of the argument of `defineLiteral`, one for each of its overloads.
//
// TypeScript types an unannotated parameter once, by the first overload that gets that far. So `Constructed` and
// `Direct` fail early unless a type argument or an annotation gives `T`, and leave the other calls to `Inferred`.
import type { Unbranded } from "./brand.ts";
import type { HandlerKind, Handlers } from "./handlers.ts";

interface Extras<T, Data> {
  /** The data that `strOrDefault` uses for this type. It goes to `into` like a handler's result. */
  readonly default?: Fixed<Data>;
  /** The name that another definition's handler sees when this one is a type argument of `parse`. */
  readonly name?: string;
  /** Makes `value instanceof Definition` true for instances of this class. */
  readonly instanceOf?: abstract new (...args: never[]) => Fixed<T>;
}

interface Into<T, Data> {
  /** Builds the value in the program from a handler's result, each time the literal is evaluated. */
  readonly into: (data: Data) => T;
}

/** The argument of `defineLiteral`, as the engine reads it. */
export type Specification = Handlers<unknown> & Extras<unknown, unknown> & Partial<Into<unknown, never>>;

/** Handlers whose data goes to `into`. */
export type Constructed<T, Data, When> = Returning<Data, When> & Extras<T, Data> & Into<T, Data> & Known<T>;

/** Handlers whose data is the value. */
export type Direct<T, When> = Returning<T | Plain<T>, When> &
  Extras<T, T | Plain<T>> & { readonly into?: undefined } & Known<T>;

/** Handlers whose data is the value, in a function that makes definitions. */
export type Generic<T, Data> = Handlers<Data> &
  Omit<Extras<T, never>, "default"> & { readonly default?: Data; readonly into?: undefined };

/** Handlers whose data goes to `into`, in a function that makes definitions. */
export type GenericInto<T, Data> = Omit<Generic<T, Data>, "into"> & Into<T, Data>;

/** At least one handler is async. */
export type Awaiting = { [Kind in HandlerKind]: Required<Pick<Handlers<Promise<unknown>>, Kind>> }[HandlerKind];

/** Each handler has its own result, as TypeScript does not infer a union from several. */
export interface Inferred<T, I, F, S, B, A, O>
  extends
    Extras<T, DefaultFor<Awaited<I | F | S | B | A | O>>>,
    Partial<Into<T, Fixed<Awaited<I | F | S | B | A | O>>>> {
  readonly integer?: Handlers<I>["integer"];
  readonly float?: Handlers<F>["float"];
  readonly string?: Handlers<S>["string"];
  readonly boolean?: Handlers<B>["boolean"];
  readonly array?: Handlers<A>["array"];
  readonly object?: Handlers<O>["object"];
}

/** What `into` gives, or without it what the handlers give. */
export type InferredType<T, Result> = unknown extends T ? Awaited<Result> : T;

/** What `parse` gives. A result of `any`, as from `JSON.parse`, does not count as a promise. */
export type InferredParse<T, Result> =
  | InferredType<T, Result>
  | (unknown extends Result ? never : Result extends Promise<unknown> ? Promise<InferredType<T, Result>> : never);

// No value is a `[never]`. It makes TypeScript read a returned `[a, b]` as a tuple, which `into` may ask for.
type Returning<Data, When> = Handlers<
  Fixed<Data> | [never] | (When extends "async" ? Promise<Fixed<Data> | [never]> : never)
>;

type Known<T> = [T] extends [never] ? never : unknown;

// `default` is checked once before the handlers' results are known, and again after.
type DefaultFor<Data> = [Data] extends [never] ? unknown : Data | Plain<Data>;

// A brand exists in types alone, so a handler need not cast to it.
type Plain<T> = T extends string | number | bigint | boolean
  ? Unbranded<T>
  : T extends { readonly "~brand": unknown }
    ? Omit<T, "~brand">
    : T;

// `NoInfer`, which TypeScript before 5.4 lacks.
type Fixed<T> = [T][T extends unknown ? 0 : never];
