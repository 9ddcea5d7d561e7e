import { createFilter } from "unplugin-utils";
import { WARNING_CODES } from "../../model/error-codes.ts";

/** What a warning is to count as. */
export type Severity = "error" | "warning" | "off";

/** The `literals` key of a `tsconfig.json`. A setting that it lacks is absent, so that spreading one key over another inherits. */
export interface LiteralsKey {
  readonly everywhere?: boolean;
  /** Builds, checks and editors report what `literals audit` finds. */
  readonly audit?: boolean;
  /** The packages whose functions the audit may run, each as `name` or `name#export`. */
  readonly auditPackages?: readonly string[];
  /** Whether `everywhere` and the audit leave a file out. */
  readonly exclude?: (file: string) => boolean;
  /** By a warning's code, without `literals/`. */
  readonly severity?: Readonly<Record<string, Severity>>;
}

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === "object" && !!value && !Array.isArray(value);
const isListOfNames = (value: unknown): boolean =>
  Array.isArray(value) && value.every((each) => each && typeof each === "string");
const shortCode = (code: string): string => code.replace(/^literals\//, "");

/** Reads the key of a config in `folder`. A misspelled setting would turn checking off in silence, so it is a problem. */
export function readLiteralsKey(json: unknown, folder: string): { key: LiteralsKey; problem?: string } {
  if (json === undefined) return { key: {} };
  const problem = problemIn(json);
  if (problem) return { key: {}, problem };
  const { exclude, severity, ...flags } = json as { exclude?: string[]; severity?: Record<string, Severity> };
  const levels = Object.entries(severity ?? {}).map(([code, level]) => [shortCode(code), level]);
  return {
    key: {
      ...flags,
      ...(exclude && { exclude: matcherFor(exclude, folder) }),
      ...(severity && { severity: Object.fromEntries(levels) }),
    },
  };
}

/** A later key's settings replace an earlier one's, but for `severity`, which is merged code by code. */
export function inherit(base: LiteralsKey, own: LiteralsKey): LiteralsKey {
  return { ...base, ...own, severity: { ...base.severity, ...own.severity } };
}

/** As in TypeScript's own `exclude`, a pattern that names a folder covers all that is in it. */
function matcherFor(globs: readonly string[], folder: string): (file: string) => boolean {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  return createFilter(patterns, undefined, { resolve: folder });
}

function problemIn(json: unknown): string | undefined {
  const usage =
    '"literals" must be { "everywhere": true }, or an object with that, "audit", "auditPackages", "exclude" or "severity"';
  if (!isObject(json)) return usage;
  const { everywhere = false, audit = false, auditPackages = [], exclude = [], severity = {}, ...others } = json;
  if (typeof everywhere !== "boolean" || Object.keys(others).length > 0) return usage;
  if (typeof audit !== "boolean") return '"audit" in "literals" must be true or false';
  if (!isListOfNames(auditPackages)) return '"auditPackages" in "literals" must be a list of names of packages';
  if (!isListOfNames(exclude)) return '"exclude" in "literals" must be a list of globs';
  const unread = (exclude as string[]).find((glob) => glob.startsWith("!") || glob.includes("${configDir}"));
  if (unread)
    return `"exclude" in "literals" has "${unread}", but its globs can hold neither a leading ! nor \${configDir}`;
  if (!isObject(severity)) return '"severity" in "literals" must be an object, such as { "comparison": "error" }';
  for (const [code, level] of Object.entries(severity)) {
    if (!WARNING_CODES.includes(shortCode(code)))
      return `"severity" names "${code}", which is no warning. The warnings are ${WARNING_CODES.join(", ")}`;
    if (level !== "error" && level !== "warning" && level !== "off")
      return `the severity of "${code}" must be "error", "warning" or "off"`;
  }
  return undefined;
}
