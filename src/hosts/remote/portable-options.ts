import { type SharedOptions, validateOptions } from "../../engine/index.ts";

type Pattern = string | { readonly source: string; readonly flags: string };
type Patterns = Pattern | readonly Pattern[];

/** The plugin's options as JSON, in which they can reach another process. */
export interface PortableOptions extends SharedOptions {
  readonly include?: readonly Pattern[];
  readonly exclude?: readonly Pattern[];
}

/** Throws for an option that is unknown or unusable. `others` names those of the host. */
export function portable(
  options: SharedOptions & { readonly include?: Patterns; readonly exclude?: Patterns },
  others: readonly string[] = [],
): PortableOptions {
  validateOptions(options, [...others, "include", "exclude"]);
  const { tsconfig, timeout, include, exclude } = options;
  const listOf = (patterns: Patterns | undefined): Pattern[] | undefined =>
    patterns === undefined
      ? undefined
      : [patterns].flat().map((each) => (typeof each === "string" ? each : { source: each.source, flags: each.flags }));
  // Turbopack refuses an option that is undefined.
  return JSON.parse(JSON.stringify({ tsconfig, timeout, include: listOf(include), exclude: listOf(exclude) }));
}

/** The globs and regular expressions that a list stands for. */
export const patternsOf = (list: readonly Pattern[] | undefined): (string | RegExp)[] | undefined =>
  list?.map((each) => (typeof each === "string" ? each : new RegExp(each.source, each.flags)));
