import type { HandlerKind } from "../../lib/define/handlers.ts";
import type { ErrorCode } from "../../model/error-codes.ts";
import type { Expected } from "../../model/expected-type.ts";
import type { Span } from "../../model/span.ts";
import type { Value } from "../../model/value.ts";

// What the engine and its worker say to each other.

/** The code of one definition or macro: the slices of the files that it needs, by path. */
export interface Unit {
  readonly id: number;
  /** Imports in these name absolute paths. Whatever is not among them is loaded whole. */
  readonly modules: ReadonlyMap<string, string>;
  readonly entry: string;
  readonly exportName: string;
  /** Its value is a schema, or holds one. */
  readonly holder: boolean;
  /** Its name, for messages. */
  readonly name: string;
}

/** The unit of each definition that an expected type mentions, by `declarationKey`. */
export type UnitIds = ReadonlyMap<string, number>;

/** Something for the worker to do. */
export type Task =
  | { readonly op: "load"; readonly unit: Unit }
  | { readonly op: "convert"; readonly value: Value; readonly expected: Expected; readonly units: UnitIds }
  | {
      readonly op: "expand";
      readonly unit: number;
      readonly name: string;
      readonly call: Span;
      readonly args: readonly Value[];
      readonly tagged: boolean;
      readonly expected?: Expected;
      readonly units?: UnitIds;
    };

/** What a loaded unit turned out to be. */
export interface Traits {
  readonly kinds: readonly HandlerKind[];
  readonly macro: boolean;
  readonly expressions: boolean;
  readonly typed: boolean;
}

/** A `Problem` as the worker knows it, before it is placed in a file. */
export interface TaskProblem {
  readonly code: ErrorCode;
  readonly message: string;
  /** The part at fault, when it is not the whole. */
  readonly at?: Span;
  /** Offsets into that part's string value. */
  readonly range?: readonly [start: number, end: number];
  /** The definitions involved, with the names of their types. */
  readonly blame?: readonly (readonly [unit: number, type: string])[];
}

/** The value that a handler or a macro made. */
export interface TaskValue {
  /** As a `Replacement` has it. */
  readonly code: string;
  /** The units whose `into` the code calls. */
  readonly intos?: readonly number[];
  /** The member of the expected type that took the literal. */
  readonly member?: number;
  /** They are about the whole literal. */
  readonly warnings?: readonly Pick<TaskProblem, "code" | "message">[];
  /** A macro's result, when it could have been written as a literal. */
  readonly data?: { readonly value: unknown };
}

/** What the worker answers to a task. */
export type TaskResult = TaskValue | { readonly traits: Traits } | { readonly problems: readonly TaskProblem[] };

/**
 * The worker notes in a shared file what it is about to run, as five 32-bit integers. A worker that hangs or dies
 * can say nothing more, and a message for each call would cost more than most handlers do.
 */
export const PROGRESS = { fd: 4, length: 5, tick: 0, task: 1, unit: 2, start: 3, end: 4 } as const;
