import { type Diagnostic, firstOfItsCause, Refusal, toDiagnostics } from "./diagnostics.ts";
import { DIRECTIVE, type Workspace } from "./filter/index.ts";
import type { Conversion, Core, Transformed } from "./index.ts";
import type { Wrap } from "./model.ts";
import { isDeclarationFile, isInstalled, isLibrary, isOwnFile, isTypeScript } from "./paths.ts";
import { homeOf } from "./placement.ts";
import { Triage } from "./triage.ts";

/** What an editor shows for one file. */
export interface FileCheck {
  /** Our errors. One may stand in another file, as that of a config does. */
  readonly ours: readonly Diagnostic[];
  /** TypeScript's semantic errors once the literals are converted. Absent when its own stand as they are. */
  readonly typescript?: readonly Diagnostic[];
  /** The text does not parse, so no literal is known, and TypeScript objects to each valid one. */
  readonly unparsed?: boolean;
  readonly conversions: readonly Conversion[];
}

export const CIRCULAR = "TS6202";

/**
 * Every error of a project once its literals are converted, ours among them, in tsc's order. With `build`, and for
 * a config that holds only references, the referenced projects come first.
 */
export async function checkProject(core: Core, config: string, build = false): Promise<Diagnostic[]> {
  const { tsconfigs } = core.workspace;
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
      unplaced(CIRCULAR, `Project references may not form a circular graph. Cycle detected: ${cycle.join("\n")}`),
    ];
  const found: Diagnostic[][] = [];
  for (const file of order)
    found.push(tsconfigs.read(file) ? await checkOne(core, file) : [unplaced("TS6053", `File '${file}' not found.`)]);
  return distinct(found.flat());
}

async function checkOne(core: Core, config: string): Promise<Diagnostic[]> {
  const { workspace } = core;
  const resolver = await core.pipeline.loadResolver();
  const { programs, catalogue } = resolver;
  const project = resolver.guarded(() => programs.project(config));
  const { configs } = workspace.tsconfigs.from([config]);
  if (project.roots.size === 0) return sorted(resolver.guarded(() => resolver.report(project, new Map())).diagnostics);

  const list = (): string[] => {
    const view = resolver.guarded(() => programs.view(project));
    // Only a file that has been read shows as changed later, and nothing else reads an imported JSON file.
    for (const file of resolver.guarded(() => view.files))
      if (!isInstalled(file) && !isLibrary(file) && !isOwnFile(file)) workspace.files.text(file);
    return concerned(workspace, catalogue.sources(view));
  };
  const triage = new Triage(core, resolver, project);
  const results = await transformAll(core, await triage.suspects(list));
  // A conversion can change a type that another file infers, and so what that file's literals are expected to be.
  const inferring = [...results].flatMap(([file, { infers }]) => (infers ? [file] : []));
  const rest = inferring.length > 0 ? list().filter((file) => !results.has(file)) : [];
  for (const [file, result] of await transformAll(core, triage.dependents(rest, inferring))) results.set(file, result);
  const wraps = new Map([...results].map(([file, result]) => [file, result.wraps()]));
  const { diagnostics, syntax, faults, foreign } = resolver.guarded(() => ({
    faults: resolver.definitions(programs.view(project)).problems,
    foreign: configs.slice(1).map((other) => programs.project(other.file).roots),
    ...((inferring.length === 0 && triage.reportFor(wraps)) || resolver.report(project, wraps)),
  }));
  if (syntax) return sorted(diagnostics);
  const isOwn = (file: string): boolean => project.roots.has(file) || !foreign.some((roots) => roots.has(file));
  const ours = [
    ...toDiagnostics(config, faults, (file) => workspace.files.text(file!) ?? ""),
    ...[...results].flatMap(([file, result]) => (isOwn(file) ? result.diagnostics : [])),
  ];
  return sorted([...diagnostics, ...ours.filter(notSaidBy(diagnostics, workspace))]);
}

/** The errors of one file, as it stands in the editor. Throws a `Refusal` when the checker fails. */
export async function checkFile(core: Core, file: string): Promise<FileCheck> {
  const { workspace } = core;
  for (;;) {
    const { version } = core;
    const imported = [...workspace.imports.closure(file)].filter((each) => hasBareLiterals(workspace, each));
    const results = await transformAll(core, concerned(workspace, [...new Set([file, ...imported])]));
    if (version !== core.version) continue;
    const own = results.get(file);
    const found = own?.diagnostics ?? [];
    const failure = found.find(({ code }) => code === "literals/checker");
    if (failure) throw new Refusal("checker", failure.message);
    // The editor has TypeScript's own words for it.
    if (found.some((each) => each.code === "literals/syntax" && each.file === file))
      return { conversions: [], ours: [], unparsed: hasBareLiterals(workspace, file) };
    const wraps = new Map<string, readonly Wrap[]>();
    for (const [each, result] of results) {
      const shown = each === file || result.infers ? result.wraps() : [];
      if (shown.length > 0) wraps.set(each, shown);
    }
    const conversions = own?.conversions() ?? [];
    if ((wraps.size === 0 && found.length === 0) || !isTypeScript(file)) return { conversions, ours: found };
    const resolver = await core.pipeline.loadResolver();
    const { programs } = resolver;
    const report = resolver.guarded(() => {
      const { config, covered } = homeOf(workspace, programs, file);
      return covered ? resolver.report(programs.project(config!), wraps, file) : undefined;
    });
    if (report?.syntax) return { conversions, ours: found, unparsed: true };
    const ours = found.filter(notSaidBy(report?.diagnostics ?? [], workspace));
    return { conversions, ours, typescript: wraps.size > 0 ? report?.diagnostics : undefined };
  }
}

/** An error that belongs to no file. */
export function unplaced(code: string, message: string): Diagnostic {
  return {
    file: "",
    start: 0,
    end: 0,
    line: 0,
    column: 0,
    endLine: 0,
    endColumn: 0,
    frame: "",
    code,
    message,
    notes: [],
  };
}

/** Each error once, though two projects share its file or many literals its cause. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, start, end, code, message }: Diagnostic): string =>
    `${file} ${start} ${end} ${code} ${message}`;
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()].filter(firstOfItsCause(new Set()));
}

/** Whether TypeScript's error is about an import that leads to no file, or to one with no types. */
export const isUnresolved = (code: string): boolean => /^TS(?:2307|2688|2732|2792|283[45]|2882|6053|7016)$/.test(code);

const isUnknownName = (code: string): boolean =>
  /^TS(?:230[45]|2503|2552|258[0-4]|259[1-3]|2614|2694|2724)$/.test(code);

/** A filter for our errors that drops those which TypeScript has reported in its own words. */
function notSaidBy(theirs: readonly Diagnostic[], workspace: Workspace): (ours: Diagnostic) => boolean {
  const lost = theirs.some(({ code }) => isUnresolved(code) || isUnknownName(code));
  return ({ code, file, line, message }) => {
    if (code === "literals/syntax") return !theirs.some((other) => other.file === file && other.line === line);
    if (code === "literals/config") return !theirs.some((other) => message.includes(other.message));
    // Under `everywhere`, one missing package would bring an error for each literal that is passed to it.
    if (code === "literals/unresolved") return !lost || DIRECTIVE.test(workspace.files.text(file) ?? "");
    return true;
  };
}

/** Only such a file can hold a conversion that changes a type. */
export function hasBareLiterals({ files, tsconfigs }: Workspace, file: string): boolean {
  return isTypeScript(file) && (DIRECTIVE.test(files.text(file) ?? "") || tsconfigs.around(file).everywhere.size > 0);
}

function concerned(workspace: Workspace, files: readonly string[]): string[] {
  return files.filter(
    (file) =>
      !isInstalled(file) && !isDeclarationFile(file) && workspace.concerns(file, workspace.files.text(file) ?? ""),
  );
}

async function transformAll(core: Core, files: readonly string[]): Promise<Map<string, Transformed>> {
  return new Map(await Promise.all(files.map(async (file) => [file, await core.transform(file)] as const)));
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
