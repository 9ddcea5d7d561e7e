import type { Unbranded } from "../define/brand.ts";
import { onlyArgument } from "./arguments.ts";
import { defineMacro } from "./define-macro.ts";

/**
 * The type that `let v = x` gets for an `x` of type `T`. A primitive literal widens. Brands stay, and so do arrays
 * and objects, whose members inference has already widened unless they are `as const`.
 *
 * @example
 * const maker = defineMacro<<T>(x: T) => () => TypeofLiteral<T>>({ … });
 * maker(10); // () => number
 */
export type TypeofLiteral<T> = T extends object ? T : Unbranded<T>;

type TypeofMacro = (expression: unknown) => string;

/**
 * The type, as text, that TypeScript would declare for `let v = expression`. The expression is not run.
 *
 * @example
 * typeofLiteral([1n, 2n]); // "bigint[]"
 * typeofLiteral(compute() as I16); // "I16"
 */
export const typeofLiteral: TypeofMacro = /* @__PURE__ */ defineMacro<TypeofMacro>({
  expressions: true,
  expand: (args, context) => onlyArgument("typeofLiteral", args, context).type,
});
