import type { Literal } from "../../src/lib/define/literal.ts";
import type { MacroContext, MacroSpecification } from "../../src/lib/macros/define-macro.ts";
import { error, spell } from "../define/support.ts";

/** Expands a macro without the engine. Arguments are literals, or their source text with commas between. */
export function expand(macro: object, args: string | Literal[], context: Partial<MacroContext> = {}): unknown {
  const literals = typeof args === "string" ? (spell(`[${args}]`) as Literal<"array">).children : args;
  return (macro as { "~macro": MacroSpecification })["~macro"].expand(literals, { tagged: false, error, ...context });
}
