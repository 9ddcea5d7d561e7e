import type { Node } from "oxc-parser";
import type { Given } from "../../model/audit.ts";
import type { Declaration, Expression } from "../../model/definition.ts";
import type { Span } from "../../model/span.ts";
import type { Value } from "../../model/value.ts";
import type { Project } from "../../services/project.ts";
import type { Module } from "../../services/syntax/module.ts";
import type { AuditCheck } from "../../services/worker/audit-protocol.ts";
import type { Meanings } from "./meaning.ts";

/** What the search of one file works with. */
export interface Search {
  readonly project: Project;
  readonly module: Module;
  readonly meanings: Meanings;
  /** The usual folding, which belongs to another phase. */
  readonly fold: (node: Node) => Value;
  /** What an expression is at run time. With `ownCasts`, a part under a cast is left to a site of its own. */
  readonly given: (node: Node, ownCasts?: boolean) => Given;
  /** The packages whose functions count as marked, each as `name` or `name#export`. */
  readonly packages: readonly string[];
}

/** The code that judges a constant. */
export type Subject =
  /** A function that gives it, and can stand at the end of the audited file. */
  | ({ readonly is: "expression" } & Expression)
  | { readonly is: "declaration"; readonly declaration: Declaration; readonly members: readonly string[] }
  /** All that a package exports, or a part of that. */
  | { readonly is: "package"; readonly file: string; readonly members?: readonly string[] }
  | { readonly is: "missing"; readonly reason: string };

/** What only the checker can tell. If it is not so, the site is none. */
export type Condition = Span & {
  readonly is: "schema" | "platform method";
  readonly file: string;
  readonly members?: readonly string[];
};

/** One call, cast or typed value with something constant in it. */
export type AuditSite = Span & { readonly condition?: Condition } & (
    | { readonly is: "platform"; readonly name: string; readonly args: readonly Given[] }
    | { readonly is: "run"; readonly subject: Subject; readonly check: AuditCheck }
    /** A cast to a type that may be a brand. The checker knows its validator. */
    | { readonly is: "cast"; readonly given: Given; readonly name: string }
  );
