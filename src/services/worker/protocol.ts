import type { HandlerKind } from "../../lib/define/handlers.ts";
import type { Verdict } from "../../model/audit.ts";
import type { ErrorCode } from "../../model/error-codes.ts";
import type { Expected, OwnType } from "../../model/expected-type.ts";
import type { Span } from "../../model/span.ts";
import type { Value } from "../../model/value.ts";
import type { AuditTask } from "./audit-protocol.ts";

// What the engine and its worker say to each other.

/** The needed part of a file, as JavaScript. Its imports name absolute paths. */
export interface SlicedModule {
  readonly code: string;
  /** The mappings that lead from the code back to the file's lines, one after the other. */
  readonly maps: readonly string[];
}

/** Modules that run together. */
export interface Code {
  readonly entry: string;
  /** By path. Whatever is not among them is loaded whole. */
  readonly modules: ReadonlyMap<string, SlicedModule>;
  /** By a file that is loaded whole, those to try for it, in order. */
  readonly alternatives: ReadonlyMap<string, readonly string[]>;
  /** By importer and specifier, where an `import()` leads: to a file, to code of its own, or nowhere. */
  readonly dynamic: ReadonlyMap<string, string | Code | { readonly problem: string }>;
  /** The files that are imported for their effect alone. */
  readonly forEffect: ReadonlySet<string>;
  /** The files that are loaded whole. */
  readonly whole: ReadonlySet<string>;
}

/** An import inside a package that leads elsewhere in the program than under Node. */
export interface Redirect {
  /** The file that is loaded whole, and comes to it. */
  readonly entry: string;
  readonly importer: string;
  readonly specifier: string;
  /** False for an empty module, and undefined for one that no file holds. */
  readonly file: string | false | undefined;
  readonly forNode: string | undefined;
}

/** What code sees of the program around it. */
export interface Surroundings {
  readonly root: string;
  /** The value of `import.meta.env`. */
  readonly env: Readonly<Record<string, unknown>> | undefined;
  /** What is missing here is missing in the program too. */
  readonly complete: boolean;
  readonly processEnv: Readonly<Record<string, unknown>>;
  readonly globals: Readonly<Record<string, unknown>>;
}

/** One definition or macro, as the worker loads it. */
export interface Unit {
  readonly id: number;
  /** Absent for a built-in macro, which no worker loads. */
  readonly code?: Code & { readonly surroundings: Surroundings; readonly redirects: readonly Redirect[] };
  /** `*` stands for all of the exports. */
  readonly exportName: string;
  /** Its value need not be a definition: it is a schema, holds one, or is for the audit. */
  readonly holder: boolean;
  /** Its name, for messages. */
  readonly name: string;
}

/** The unit of each definition that an expected type mentions, by `declarationKey`. */
export type UnitIds = ReadonlyMap<string, number>;

/** Something for the worker to do. */
export type Task =
  | { readonly op: "load"; readonly unit: Unit }
  | AuditTask
  | {
      readonly op: "convert";
      readonly value: Value;
      readonly expected: Expected;
      readonly own: readonly OwnType[];
      readonly units: UnitIds;
    }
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
export type TaskResult =
  | TaskValue
  | { readonly traits: Traits; readonly missed?: readonly Redirect[] }
  | { readonly verdict: Verdict | undefined }
  | { readonly problems: readonly TaskProblem[] };

/** The worker's descriptor of a pipe that closes when its parent ends. */
export const LIFELINE = 5;

/**
 * The worker notes in a shared file what it is about to run, as five 32-bit integers. A worker that hangs or dies
 * can say nothing more, and a message for each call would cost more than most handlers do.
 */
export const PROGRESS = { fd: 4, length: 5, tick: 0, task: 1, unit: 2, start: 3, end: 4 } as const;
