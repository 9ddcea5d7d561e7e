import { onlyArgument } from "./arguments.ts";
import { defineMacro } from "./define-macro.ts";

type StrOrDefault = <T = string>(text: string) => T;

/**
 * The string where the expected type takes a string, or else that type's default. A type with none is an error.
 *
 * @example
 * const label: string = strOrDefault("a"); // "a"
 * const count: number = strOrDefault("a"); // 0
 */
export const strOrDefault: StrOrDefault = /* @__PURE__ */ defineMacro<StrOrDefault>({
  typed: true,
  expand(args, context) {
    const text = onlyArgument("strOrDefault", args, context);
    if (text.kind !== "string") throw context.error(`strOrDefault takes a string, not ${text.raw}`, text);
    const expected = context.expected!;
    return expected.takes(text) ? expected.convert(text) : expected.default();
  },
});
