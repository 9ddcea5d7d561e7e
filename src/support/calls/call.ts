import { bad, dataOf, type Given, GOOD, type Verdict } from "../../model/audit.ts";
import { logCaught } from "../../model/debug.ts";
import { abbreviate } from "../../model/problem.ts";

/** Some of the platform's functions. The engine runs them itself, as none can do harm. */
export interface PlatformCalls {
  /** Their names from the global object, such as `Date.parse`. A method of any value is `.name`. */
  readonly names: RegExp;
  /** Undefined when no argument that matters is constant. */
  check(name: string, args: readonly Given[]): Verdict | undefined | Promise<Verdict | undefined>;
}

/** A package whose functions parse their arguments. The worker runs the project's own copy. */
export interface PackageCalls {
  readonly name: string;
  /** The arguments that a function parses. `path` leads to it from the package, with `()` for a call on the way. */
  parses(path: string, args: readonly Given[]): readonly (Given | undefined)[];
  /** Throws, or returns what is wrong with one of those arguments. */
  check(exports: PackageExports, path: string, given: Given, args: readonly Given[]): string | void;
}

/** A package's exports, whichever version it is. */
// oxlint-disable-next-line typescript/no-explicit-any -- each package's file knows its own.
export type PackageExports = any;

/** A constant as a message shows it: a string by its value, since its spelling may be only a name. */
export const shown = (given: Given): string =>
  abbreviate(given.is === "primitive" && typeof given.data === "string" ? JSON.stringify(given.data) : given.raw);

/** The verdict that a constant is not what a parser takes. */
export const notValid = (given: Given, what: string, why?: string | false): Verdict =>
  bad(given, `${shown(given)} is not a valid ${what}${why ? `: ${why}` : ""}`);

/** Runs a parser on a constant. What it throws is the fault. */
export function parsedBy(given: Given, what: string, parse: (data: never) => unknown, says = true): Verdict {
  try {
    parse(dataOf(given) as never);
    return GOOD;
  } catch (error) {
    logCaught(`parsing a ${what}`, error);
    return notValid(given, what, says && (error as Error).message);
  }
}
