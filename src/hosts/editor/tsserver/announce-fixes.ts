import type ts from "typescript5";
import { FIXABLE } from "../fixable.ts";

interface Internals {
  readonly codefix?: { registerCodeFix(fix: { errorCodes: number[]; getCodeActions(): undefined }): void };
}

/**
 * Editors ask once which errors have fixes, and for no project, so no language service hears the question. Only a
 * private function adds to that list.
 */
export function announceFixes(typescript: typeof ts): void {
  const known = new Set(typescript.getSupportedCodeFixes());
  const errorCodes = [...FIXABLE].filter((number) => !known.has(String(number)));
  (typescript as Internals).codefix?.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}
