import type { Diagnostic } from "../../../model/diagnostic.ts";
import { realPath, relativePath } from "../../../model/paths.ts";
import { levelOf } from "./level.ts";

const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);

/** A workflow command of GitHub Actions, which shows as an annotation. Its path counts from the repository's root. */
export function toGithub(root: string, diagnostic: Diagnostic): string {
  const { file, line, column, endLine, endColumn, code, message } = diagnostic;
  // GitHub takes columns only within one line.
  const columns = line === endLine && { col: column, endColumn };
  const place = file ? { file: relativePath(realPath(root), file), line, endLine, ...columns } : {};
  const properties = Object.entries({ ...place, title: code }).map(
    ([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  const level = levelOf(diagnostic);
  return `::${level === "note" ? "notice" : level} ${properties.join(",")}::${escaped(message, /[%\r\n]/g)}`;
}
