import type { Expected } from "../../model/expected-type.ts";
import type { Outcomes } from "../../model/outcome.ts";
import { relativePath } from "../../model/paths.ts";
import { abbreviate, type Problem } from "../../model/problem.ts";
import type { FileSites, Site } from "../../model/site.ts";
import { contains, heldBy, outermost, type Span } from "../../model/span.ts";
import { isComposite } from "../../model/value.ts";
import type { ConstantIndex } from "../../services/checker/constant-index.ts";
import type { ParsedConfig } from "../../services/checker/programs.ts";
import { explainUnresolved } from "./trace-unresolved.ts";
import type { Verdicts } from "./verdict.ts";

/** A config that cannot be read, or that extends one that is missing, would leave types other than the user's. */
export function configProblems({ file, parsed }: ParsedConfig): Problem[] {
  // TypeScript numbers syntax errors below 2000.
  const fatal = parsed.errors.filter(({ code }) => code < 2000 || code === 5083 || code === 6053);
  return fatal.slice(0, 1).map(({ fileName, pos, end, text }) => {
    const span = { start: Math.max(0, pos), end: Math.max(1, end) };
    return {
      ...span,
      file: fileName ?? file,
      code: "config",
      message: `this config cannot be read: ${text}`,
      cause: file,
    };
  });
}

/** While a file of definitions does not parse, its types would seem to have none. */
export function unreadableProblems(files: readonly string[], constants: ConstantIndex): Problem[] {
  return files.flatMap((file) => {
    const error = constants.syntaxError(file);
    return error
      ? [
          {
            start: 0,
            end: 0,
            ...error.span,
            file,
            code: error.code,
            message: error.message,
            cause: `syntax ${file}`,
          },
        ]
      : [];
  });
}

/** The sites whose type does not resolve, and each `lit()` that has none. */
export function siteProblems(
  root: string,
  file: string,
  { sites, openLits }: FileSites,
  verdicts: Verdicts,
  outcomes: Outcomes,
  expectedIn: (openLit: Span) => Expected | undefined,
): Problem[] {
  const decided = [...outcomes.values()].filter(({ is }) => is !== "keep");
  const isDecided = heldBy(outermost(decided));
  const problems = openLits
    .filter((call) => !decided.some((each) => contains(call, each)))
    .map((call) => noTypeProblem(call, expectedIn(call)));
  let reported = -1;
  for (const [index, site] of sites.entries()) {
    const verdict = verdicts.get(site)!;
    if (verdict.is === "typed" || site.start < reported || (site.spelling === "lit" && isDecided(site))) continue;
    if (verdict.is === "unresolved" && verdict.cause && verdict.cause.is !== "untyped") {
      // An array or object is at fault only for the literals in it.
      let at: Site | undefined = site;
      for (let next = index; at?.spelling === "bare" && isComposite(at.value);) at = sites[++next];
      if (!at || at.end > site.end) continue;
      const where = verdict.cause.file === file ? "" : ` in ${relativePath(root, verdict.cause.file)}`;
      const message = `the type that ${abbreviate(at.value.raw)} should have is lost: ${explainUnresolved(verdict.cause, where)}`;
      problems.push({ start: at.start, end: at.end, code: "unresolved", message });
      reported = site.end;
    } else if (site.spelling === "lit") {
      problems.push(noTypeProblem(site, verdict.is === "plain" ? verdict.expected : undefined));
    }
  }
  return problems;
}

function noTypeProblem({ start, end }: Span, expected: Expected | undefined): Problem {
  const useless = !expected || expected.members.every(({ kind }) => kind === "any");
  const reason = useless ? "its place expects no type" : `${expected.name} has no definition`;
  const message = `lit() has no usable type: ${reason}. Name a type that has one, as in lit<Port>(…), or define this one with defineLiteral`;
  return { start, end, code: "no-type", message };
}
