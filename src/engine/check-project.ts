import { type Diagnostic, distinct, toDiagnostics, unplaced } from "../model/diagnostic.ts";
import { CIRCULAR_REFERENCES } from "../model/error-codes.ts";
import { isInstalled, isLibrary, isOwnFile } from "../model/paths.ts";
import type { Services } from "../services/compile-context.ts";
import { compileAll, type CompileFile, notSaidBy, withParseNotes } from "./check-outputs.ts";

/**
 * Every error and warning of a project once its literals are converted, ours among them, in tsc's order. With `build`, and for
 * a config that holds only references, the referenced projects come first.
 */
export async function checkProject(
  services: Services,
  compileFile: CompileFile,
  config: string,
  build: boolean,
): Promise<Diagnostic[]> {
  const { tsconfigs } = services.project;
  const order = new Set<string>();
  let cycle: readonly string[] | undefined;
  const follows = build || tsconfigs.read(config)?.solution;
  const visit = (file: string, trail: readonly string[]): void => {
    if (trail.includes(file)) cycle ??= trail;
    if (cycle || order.has(file)) return;
    if (follows) for (const reference of tsconfigs.read(file)?.references ?? []) visit(reference, [...trail, file]);
    order.add(file);
  };
  visit(config, []);
  if (cycle)
    return [
      unplaced(
        CIRCULAR_REFERENCES,
        `Project references may not form a circular graph. Cycle detected: ${cycle.join("\n")}`,
      ),
    ];
  const found: Diagnostic[][] = [];
  for (const file of order)
    found.push(
      tsconfigs.read(file)
        ? await checkOne(services, compileFile, file)
        : [unplaced("TS6053", `File '${file}' not found.`)],
    );
  return distinct(found.flat());
}

async function checkOne(services: Services, compileFile: CompileFile, config: string): Promise<Diagnostic[]> {
  const { project } = services;
  const checker = await services.checker();
  const { programs } = checker;
  const { roots } = checker.guarded(() => programs.config(config));
  if (roots.size === 0) return sorted(checker.typeErrors(config, new Map()).diagnostics);

  const files = checker.guarded(() => [...programs.queries(config).files]).filter((file) => !isLibrary(file));
  // Only a file that has been read shows as changed later, and nothing else reads an imported JSON file.
  for (const file of files) if (!isInstalled(file) && !isOwnFile(file)) project.files.text(file);
  // Under `everywhere` most files need their errors as written, and this thread has all of them to parse first.
  if (services.compilesAll && project.tsconfigs.read(config)?.literals.everywhere)
    checker.guarded(() => checker.checkAhead(config));
  const outputs = await compileAll(project, compileFile, files);
  const overrides = new Map([...outputs].map(([file, output]) => [file, output.overrides]));
  const isolated = ![...outputs.values()].some(({ infers }) => infers);
  const { diagnostics, syntax } = checker.typeErrors(config, overrides, { isolated });
  if (syntax) return sorted(diagnostics);

  const references = project.tsconfigs.from([config]).configs.slice(1);
  const foreign = checker.guarded(() => references.map(({ file }) => programs.config(file).roots));
  const isOwn = (file: string): boolean => roots.has(file) || !foreign.some((others) => others.has(file));
  const { problems } = checker.guarded(() => checker.definitions(programs.queries(config)));
  const ours = [
    ...toDiagnostics(config, problems, (file) => project.files.text(file!) ?? ""),
    ...[...outputs].flatMap(([file, output]) => (isOwn(file) ? [...output.diagnostics, ...output.warnings] : [])),
  ];
  return sorted([
    ...(await withParseNotes(services, config, diagnostics)),
    ...ours.filter(notSaidBy(diagnostics, project)),
  ]);
}

function sorted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  // A shorter code is a smaller number.
  const byCode = (a: string, b: string): number => a.length - b.length || order(a, b);
  return diagnostics.toSorted(
    (a, b) =>
      order(a.file, b.file) ||
      a.start - b.start ||
      a.end - b.end ||
      byCode(a.code, b.code) ||
      order(a.message, b.message),
  );
}
