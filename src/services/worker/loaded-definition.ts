import type { Declaration } from "../../model/definition.ts";
import type { IntoRef } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { LoadedUnit } from "./process/load-unit.ts";
import type { TaskProblem, TaskResult, Traits, Unit } from "./protocol.ts";

/** A definition, schema or macro whose code runs. */
export interface LoadedDefinition {
  readonly unit: Unit;
  readonly traits: Traits;
  readonly intoRef: () => IntoRef;
  /** Set for a macro that runs on this thread. */
  readonly builtIn?: LoadedUnit;
  /** What its handlers said of primitive literals, by the expected type and then the literal. */
  readonly results: Map<string, Map<string, TaskResult>>;
  /** It took part in a task that hung or crashed, and is loaded anew after the next change. */
  suspect?: boolean;
}

/** A definition whose code does not run. */
export type FailedLoad = Load<{ readonly problem: TaskProblem }>;

/** What is known of a definition, whether or not it loaded. */
export type Load<Result = LoadedDefinition | { readonly problem: TaskProblem }> = Result & {
  readonly declaration: Declaration;
  /** Where it is defined, as `file:line:column`. */
  readonly position: string;
  /** For set-up that its code rests on, and that could not run. */
  readonly warnings: readonly Problem[];
  /** The files that its behaviour rests on. */
  readonly dependencies: ReadonlySet<string>;
};
