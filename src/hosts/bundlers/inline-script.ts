import { type Diagnostic, locate } from "../../model/diagnostic.ts";
import { LineTable } from "../../model/line-table.ts";
import type { Output } from "../../model/output.ts";

/** The output for a script that a bundler took out of a page, with its errors at their places in the page. */
export function placedInPage(output: Output, file: string, page: string): Output {
  const offset = page.indexOf(output.source);
  if (offset < 0) return output;
  const lines = new LineTable(page);
  const place = (each: Diagnostic): Diagnostic =>
    each.file === file
      ? { ...each, ...locate(lines, file, { start: each.start + offset, end: each.end + offset }) }
      : each;
  return { ...output, diagnostics: output.diagnostics.map(place), warnings: output.warnings.map(place) };
}
