import { MISMATCHES } from "./fixable.ts";
import type { EditorDiagnostic, EditorDiagnostics } from "./protocol.ts";

/** An error or a warning that the editor's own TypeScript found. */
export interface NativeDiagnostic {
  readonly start: number;
  readonly end: number;
  readonly number: number;
  readonly message: string;
}

// No literal causes or cures a failed import, and other plugins resolve some that our checker cannot, as of `.vue`.
const IMPORT_ERRORS = new Set([2307, 2688, 2732, 2792, 2834, 2835, 2882, 6053, 7016]);

/**
 * Makes the editor's diagnostics those of the converted program. One that still holds stays the editor's own object,
 * with its severity and its quick fixes. `read` gives undefined for those that are not ours to judge.
 */
export function mergeDiagnostics<T>(
  own: readonly T[],
  { ours, typescript, unparsed }: EditorDiagnostics,
  read: (diagnostic: T) => NativeDiagnostic | undefined,
  write: (diagnostic: EditorDiagnostic) => T,
): T[] {
  const missing = new Set(typescript?.filter(({ number }) => !IMPORT_ERRORS.has(number)));
  const kept = own.filter((diagnostic) => {
    const native = read(diagnostic);
    if (!native || IMPORT_ERRORS.has(native.number)) return true;
    if (unparsed) return !MISMATCHES.has(native.number);
    if (!typescript) return true;
    const twins = typescript.filter((diagnostic) => isSame(diagnostic, native));
    for (const twin of twins) missing.delete(twin);
    return twins.length > 0;
  });
  return [...kept, ...[...missing, ...ours].map(write)];
}

/** TypeScript's versions differ in how much of a declaration they mark as unused. */
function isSame(diagnostic: EditorDiagnostic, { start, end, number, message }: NativeDiagnostic): boolean {
  if (diagnostic.number !== number) return false;
  return diagnostic.unused
    ? diagnostic.start < end && start < diagnostic.end
    : diagnostic.start === start && saysTheSame(diagnostic.message, message);
}

/** The editor's message may be in another language, but the names and types that it quotes are not translated. */
function saysTheSame(english: string, native: string): boolean {
  if (english === native) return true;
  const plain = (text: string): string => text.replace(/[«“„「]\s?|\s?[»”」]|["‘’]/g, "'");
  const words = (text: string): string => plain(text).split("\n")[0].replace(/'.*'/, "");
  const quoted = [...english.matchAll(/(?<=^|\s)'(.*?)'(?=$|[\s.,:?])/gm)].map(([part]) => plain(part));
  return words(english) !== words(native) && quoted.every((part) => plain(native).includes(part));
}

/** What an editor tells its user when the engine has no answer. */
export const explainOutage = (reason: string): string =>
  `unplugin-literals is not checking literals, so TypeScript may mark valid ones as errors: ${reason}`;
