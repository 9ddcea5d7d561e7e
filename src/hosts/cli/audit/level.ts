import type { Diagnostic } from "../../../model/diagnostic.ts";

/** How grave a line of the audit is, in SARIF's words. */
export function levelOf({ warning, code }: Diagnostic): "error" | "warning" | "note" {
  if (!warning) return "error";
  return code === "literals/unchecked-constant" ? "note" : "warning";
}
