import { type Diagnostic, firstOfItsCause, Refusal, toDiagnostics } from "./diagnostics.ts";
import type { Conversion, Core, Transformed } from "./index.ts";
import type { Wrap } from "./model.ts";
import { isDeclarationFile, isInstalled, isTypeScript } from "./paths.ts";
import { homeOf } from "./placement.ts";

/** What an editor shows for one file. */
export interface FileCheck {
  /** Our errors. One may stand in another file, as that of a config does. */
  readonly ours: readonly Diagnostic[];
  /** TypeScript's semantic errors once the literals are converted. Absent when its own stand as they are. */
  readonly typescript?: readonly Diagnostic[];
  readonly conversions: readonly Conversion[];
}

/** Every error of one project once its literals are converted, ours among them, in tsc's order. */
export async function checkProject(core: Core, config: string): Promise<Diagnostic[]> {
  const resolver = await core.pipeline.loadResolver();
  const { programs, catalogue } = resolver;
  const sources = resolver.guarded(() => catalogue.sources(programs.view(programs.project(config))));
  const results = await transformAll(core, sources);
  const wraps = new Map([...results].map(([file, result]) => [file, result.wraps]));
  const { diagnostics, syntax, faults } = resolver.guarded(() => {
    const project = programs.project(config);
    const faults = resolver.definitions(programs.view(project)).problems;
    return { ...resolver.report(project, wraps), faults };
  });
  const references = core.workspace.tsconfigs.from([config]).configs.slice(1);
  const { roots } = resolver.guarded(() => programs.project(config));
  const isOwn = (file: string): boolean =>
    roots.has(file) || !references.some((other) => programs.project(other.file).roots.has(file));
  const ours = [
    ...toDiagnostics(config, faults, (file) => core.workspace.files.text(file!) ?? ""),
    ...[...results].flatMap(([file, result]) => (isOwn(file) ? result.diagnostics : [])),
  ];
  // TypeScript has reported what it could not read, in its own words.
  const repeats = ({ code, file }: Diagnostic): boolean =>
    syntax || (code === "literals/config" && diagnostics.some((other) => other.file === file));
  return sorted([
    ...diagnostics,
    ...ours.filter((diagnostic) => !repeats(diagnostic)).filter(firstOfItsCause(new Set())),
  ]);
}

/** The errors of one file, as it stands in the editor. Throws a `Refusal` when the checker fails. */
export async function checkFile(core: Core, file: string): Promise<FileCheck> {
  for (;;) {
    const { version } = core;
    const results = await transformAll(core, [...core.workspace.imports.closure(file)]);
    if (version !== core.version) continue;
    const own = results.get(file);
    const failure = own?.diagnostics.find(({ code }) => code === "literals/checker");
    if (failure) throw new Refusal("checker", failure.message);
    const wraps = new Map<string, readonly Wrap[]>();
    for (const [each, result] of results)
      if (result.wraps.length > 0 && (each === file || result.infers)) wraps.set(each, result.wraps);
    const conversions = own?.conversions() ?? [];
    if ((wraps.size === 0 && !own?.diagnostics.length) || !isTypeScript(file))
      return { conversions, ours: own?.diagnostics ?? [] };
    const resolver = await core.pipeline.loadResolver();
    const { programs } = resolver;
    const report = resolver.guarded(() => {
      const { config, covered } = homeOf(core.workspace, programs, file);
      return covered ? resolver.report(programs.project(config!), wraps, file) : undefined;
    });
    // While the text does not parse, no literal is known, and each valid one would light up.
    const ours = report?.syntax ? [] : (own?.diagnostics ?? []);
    return { conversions, ours, typescript: report?.syntax ? [] : report?.diagnostics };
  }
}

async function transformAll(core: Core, files: readonly string[]): Promise<Map<string, Transformed>> {
  const { workspace } = core;
  const concerned = files.filter(
    (file) =>
      !isInstalled(file) && !isDeclarationFile(file) && workspace.concerns(file, workspace.files.text(file) ?? ""),
  );
  return new Map(await Promise.all(concerned.map(async (file) => [file, await core.transform(file)] as const)));
}

function sorted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  const distinct = new Map(
    diagnostics.map((each) => [`${each.file} ${each.start} ${each.end} ${each.code} ${each.message}`, each]),
  );
  return [...distinct.values()].sort(
    (a, b) => order(a.file, b.file) || a.start - b.start || a.end - b.end || order(a.code, b.code),
  );
}
