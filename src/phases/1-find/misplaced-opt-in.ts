import { extensionOf, isTypeScript, TYPESCRIPT_FILES } from "../../model/file-types.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Span } from "../../model/span.ts";
import type { Module } from "../../services/syntax/module.ts";

/** Throws for a directive or a `lit()` where it could have no effect. */
export function refuseMisplacedOptIn({ file, strays, directives }: Module, lits: ReadonlySet<Span>): void {
  if (strays.length > 0) {
    throw new ProblemError(
      "skipped",
      '"use literals" has no effect here. Make it the first statement of its file or function, above any import',
      strays[0],
    );
  }
  if (directives.length + lits.size === 0 || isTypeScript(file)) return;
  const [first] = [...directives, ...lits];
  const what = directives.length > 0 ? '"use literals"' : "lit()";
  const message = `${what} does not work in a ${extensionOf(file)} file: only ${TYPESCRIPT_FILES} are checked. Move these literals to one and import them`;
  throw new ProblemError("unsupported-file", message, first);
}
