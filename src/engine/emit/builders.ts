import type { Into } from "../discover/definers.ts";
import type { Span } from "../model.ts";

/**
 * An `into` as the rest of a function declaration, after its name. A declaration is hoisted, so a literal may stand
 * above its definition, or in an import cycle with it.
 */
export function intoFunction<Part>(into: Into, slice: (span: Span) => readonly Part[]): (string | Part)[] {
  const { form } = into;
  if (form === "method") return [...slice(into)];
  if (form === "expression") return ["(data_) { return (", ...slice(into), ")(data_); }"];
  return ["(", ...slice(form.parameters), ") { return (", ...slice(form.body), "); }"];
}
