import type { HandlerContext } from "../define/handlers.ts";
import { notCompiled } from "../define/lit.ts";
import type { Literal } from "../define/literal.ts";

/** The type that the place of a macro's call expects. */
export interface ExpectedType {
  /** The type as text. */
  readonly name: string;
  /** Whether the type takes this literal, as written or through a definition. */
  takes(literal: Literal): boolean;
  /** The literal as a value of the type, to return or to place in your data. */
  convert(literal: Literal): unknown;
  /** The type's default value, to return or to place in your data. Throws when it has none. */
  default(): unknown;
}

/** What a macro knows beside its arguments. */
export interface MacroContext {
  /** Whether this is a tagged template. Its text parts and substitutions then alternate as the arguments. */
  readonly tagged: boolean;
  /** Present when the macro sets `typed`. */
  readonly expected?: ExpectedType;
  /** Makes an error to throw that points at one argument, or at a `range` of a string argument's `value`. */
  readonly error: HandlerContext["error"];
}

/* oxlint-disable typescript/no-explicit-any -- with `defineMacro<Call>(…)` TypeScript cannot infer `Data` too. */

/** The argument of `defineMacro`. */
export interface MacroSpecification<Data = any, Result = unknown> {
  /** Runs during the build. It returns data, or throws to reject the call. */
  expand(args: readonly Literal[], context: MacroContext): Data | Promise<Data>;
  /** Builds the value in the program from the data, each time the call is evaluated. */
  readonly into?: (data: Data) => Result;
  /** Also take arguments that have a known type but no constant value, as literals of kind `"expression"`. */
  readonly expressions?: boolean;
  /** Ask for `context.expected`. The macro then needs the type checker, and works only in TypeScript files. */
  readonly typed?: boolean;
}

/**
 * Makes a macro: each call or tagged template is replaced by its result during the build. Assign it to a top-level
 * `const`. The type argument, if any, is the signature that callers see.
 *
 * @example
 * export const upper = defineMacro<(text: string) => string>({
 *   expand: ([text]) => String(text.value).toUpperCase(),
 * });
 */
export function defineMacro<Data, Result>(
  specification: MacroSpecification<Data, Result> & { readonly into: (data: Data) => Result },
): (...args: unknown[]) => Result;
export function defineMacro<Call extends (...args: never[]) => unknown = never>(
  specification: MacroSpecification & Explicit<Call>,
): Call;
export function defineMacro<Data, _Inferred = never>(
  specification: MacroSpecification<Data>,
): (...args: unknown[]) => Data;
/* @__NO_SIDE_EFFECTS__ */
export function defineMacro(specification: MacroSpecification): unknown {
  const macro = (): never => {
    throw notCompiled("A macro");
  };
  return Object.assign(macro, { "~macro": specification });
}

// Rules the second overload out when `Call` was not given, and so is still its default.
type Explicit<Call> = [Call] extends [never] ? never : unknown;
