import type { LiteralInput } from "../define/lit.ts";
import type { Literal } from "../define/literal.ts";
import { onlyArgument } from "./arguments.ts";
import { defineMacro } from "./define-macro.ts";

// The type 255 may be spelled `0xFF` or `2_55`, so not even `${number}` would be true of a number.
type Text<T> = T extends object ? string : T extends string | boolean | null | undefined ? `${T}` : string;

type Joined<Parts, Done extends string = ""> = Parts extends readonly []
  ? Done
  : Parts extends readonly [infer First, ...infer Rest]
    ? Joined<Rest, `${Done}${Piece<First>}`>
    : `${Done}${string}`;

// A union in each of many pieces would multiply past what TypeScript can represent.
type Piece<T, All = T> = T extends unknown ? ([All] extends [T] ? Text<T> : string) : never;

type Stringify = {
  (template: TemplateStringsArray, ...substitutions: LiteralInput[]): string;
  <T extends LiteralInput>(literal: T): Text<T>;
};

type Concat = {
  (template: TemplateStringsArray, ...substitutions: LiteralInput[]): string;
  <Parts extends LiteralInput[]>(...literals: Parts): Joined<Parts>;
};

/**
 * A string's value, or any other literal's source spelling.
 *
 * @example
 * stringify(1_000); // "1_000"
 * stringify("a\x62"); // "ab"
 */
export const stringify: Stringify = /* @__PURE__ */ defineMacro<Stringify>({
  expand: (args, context) =>
    context.tagged ? args.map(textOf).join("") : textOf(onlyArgument("stringify", args, context)),
});

/**
 * Joins the `stringify` of each argument.
 *
 * @example
 * concat(1, 2, 3, "abc"); // "123abc"
 * concat`mask ${0xff}`; // "mask 0xff"
 */
export const concat: Concat = /* @__PURE__ */ defineMacro<Concat>({
  expand: (args) => args.map(textOf).join(""),
});

function textOf({ kind, value, raw }: Literal): string {
  // `Text` promises "true" for `true`, also where it is spelled `(true)`.
  return kind === "string" || kind === "boolean" || kind === "null" || kind === "undefined" ? String(value) : raw;
}
