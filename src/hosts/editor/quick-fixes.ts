import { type HostEngine, topOfCode } from "../../engine/index.ts";
import type { HostDiagnostic } from "../../model/diagnostic.ts";
import { numberOf } from "../../model/error-codes.ts";
import type { FileCheck } from "../../model/output.ts";
import { readPosition } from "../../model/paths.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { addDirective, applyEdits, castsOf, importsOf } from "./fix-edits.ts";
import { MISMATCHES } from "./fixable.ts";
import type { Edit, Fix, ShownError } from "./protocol.ts";

const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** The fixes for an error. Each was tried on the file's buffer, so it is known to cure the error. */
export async function quickFixes(engine: HostEngine, file: string, error: ShownError): Promise<Fix[]> {
  const source = { file, text: engine.text(file) ?? "" };
  if (MISMATCHES.has(error.number)) return directiveFix(engine, source, error);
  const before = await checkWith(engine, source, []);
  const found = before.ours.find(
    (each) => each.file === file && numberOf(each.code) === error.number && touches(each, error),
  );
  return found ? castFixes(engine, source, found, before) : [];
}

async function directiveFix(engine: HostEngine, source: Source, error: ShownError): Promise<Fix[]> {
  const edit = addDirective(source.text, topOfCode(source));
  const { typescript } = await checkWith(engine, source, [edit]);
  const moved = { start: error.start + edit.text.length, end: error.end + edit.text.length };
  const cured = typescript?.every((each) => !MISMATCHES.has(numberOf(each.code)) || !touches(each, moved));
  return cured ? [{ title: 'Add "use literals"', edits: [edit] }] : [];
}

async function castFixes(
  engine: HostEngine,
  source: Source,
  { code, literal }: HostDiagnostic,
  before: FileCheck,
): Promise<Fix[]> {
  const ambiguous = code === "literals/ambiguous";
  const cures = ({ ours, typescript = [], unparsed }: FileCheck): boolean =>
    !unparsed && ours.length < before.ours.length && typescript.length <= (before.typescript?.length ?? 0);
  const fixes: Fix[] = [];
  for (const [name, definedAt] of new Map(literal?.types.map((type) => [type.name, type.definedAt]))) {
    const cast = ambiguous ? `as ${name}` : `as unknown as ${name}`;
    const imports = importsOf(source, topOfCode(source), name, readPosition(engine.root, definedAt).file);
    for (const edits of castsOf(source.text, literal!, cast).flatMap((edit) =>
      imports.map((each) => [...each, edit]),
    )) {
      if (!cures(await checkWith(engine, source, edits))) continue;
      fixes.push({ title: ambiguous ? `Convert to ${name}` : `Mark as a bad ${name} on purpose`, edits });
      break;
    }
  }
  return fixes;
}

async function checkWith(engine: HostEngine, { file, text }: Source, edits: readonly Edit[]): Promise<FileCheck> {
  engine.setBuffer(file, applyEdits(text, edits));
  try {
    const check = await engine.checkFile(file);
    return check.unparsed || check.typescript
      ? check
      : { ...check, typescript: await engine.typeErrorsAsWritten(file) };
  } finally {
    engine.setBuffer(file, text);
  }
}
