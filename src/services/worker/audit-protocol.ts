import type { Given } from "../../model/audit.ts";
import type { SchemaUse } from "../../model/definition.ts";

// What the audit asks of its worker.

/** How a constant is judged. `name` is the validator's, for messages. */
export type AuditCheck =
  /** The subject is a function, and throws for bad arguments. */
  | { readonly is: "call"; readonly args: readonly Given[]; readonly name: string; readonly by: "schema" | "function" }
  /** The subject is a schema or a definition. A `default` is on the side that its library gives it. */
  | {
      readonly is: "value";
      readonly side: "input" | "output" | "default";
      readonly given: Given;
      readonly name: string | undefined;
      readonly typeArguments?: readonly unknown[];
    }
  /** The subject is the exports of a known package. */
  | { readonly is: "package"; readonly name: string; readonly path: string; readonly args: readonly Given[] };

/** One check, of a subject that a unit holds. */
export interface AuditTask {
  readonly op: "audit";
  readonly unit: number;
  /** Set when the unit is a list of functions, of which this one gives the subject. */
  readonly index?: number;
  /** The properties that lead on to the subject. */
  readonly members?: readonly string[];
  /** For a schema that the checker found. */
  readonly use?: SchemaUse;
  readonly check: AuditCheck;
}
