import type { Literal } from "../define/literal.ts";
import type { MacroContext } from "./define-macro.ts";

/** The argument of a macro that takes exactly one, and is no template tag. */
export function onlyArgument(name: string, args: readonly Literal[], context: MacroContext): Literal {
  if (context.tagged) throw context.error(`${name} is not a template tag: call it as ${name}(…)`);
  if (args.length !== 1) throw context.error(`${name} takes 1 argument, not ${args.length}`, args[1]);
  return args[0];
}
