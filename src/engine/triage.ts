import type { Diagnostic } from "./diagnostics.ts";
import { type Doubt, doubtsIn } from "./discover/doubts.ts";
import { expectManyFiles } from "./discover/parse.ts";
import type { Core } from "./index.ts";
import { outermost } from "./matching.ts";
import { memo } from "./memo.ts";
import type { Wrap } from "./model.ts";
import { isInstalled, isOwnFile } from "./paths.ts";
import type { Aside } from "./resolve/aside.ts";
import type { Resolver } from "./resolve/index.ts";
import type { Project } from "./resolve/programs.ts";
import type { Report } from "./resolve/report.ts";

const USES_PACKAGE = /unplugin-literals|use literals|define(?:Literal|Macro)|LiteralType/;
// Each file that is checked alone starts a new checker, so beyond a few the whole project is quicker.
const FEW = 4;
const MANY = 50;
// Errors about imports, names and implicit `any`, which no conversion can cure.
const INCURABLE = /^TS(?:230[457]|2578|2882|6\d{3}|7\d{3})$/;

/**
 * Spares `literals check` a question about each literal, in a project that `everywhere` covers but that has no
 * definitions of its own. No literal is a `URL`, a `Date` or one of their kin as it is written, so TypeScript's errors
 * for the unconverted program say where to look. That does not hold for a brand: `same(5, port)` passes as it is
 * written, and is converted all the same.
 */
export class Triage {
  readonly #core: Core;
  readonly #resolver: Resolver;
  readonly #project: Project;
  /** TypeScript's report on the program as it is written, once it has ruled some files out. */
  #written: Report | undefined;
  readonly #errors = new Map<string, Diagnostic[]>();

  constructor(core: Core, resolver: Resolver, project: Project) {
    this.#core = core;
    this.#resolver = resolver;
    this.#project = project;
  }

  /** Those of the project's files in which something may be converted or refused. `list` gives them all. */
  async suspects(list: () => readonly string[]): Promise<readonly string[]> {
    const { workspace, version } = this.#core;
    const { file, roots, parsed } = this.#project;
    const { everywhere } = workspace.tsconfigs.around(file);
    if (everywhere.size === 0 || parsed.options.noCheck || [...roots].some(this.#usesPackage)) return list();
    const { Aside } = await import("./resolve/aside.ts");
    // After an edit the first checker has most of the program at hand.
    const aside = version === 0 ? new Aside(workspace, this.#project) : undefined;
    try {
      aside?.open();
      return await this.#sift(list(), aside);
    } catch {
      // A failure that lasts is met again, and reported, when the files are transformed.
      return list();
    } finally {
      aside?.close();
    }
  }

  /** Those of the files that can see the types of some origins, the origins among them. */
  dependents(files: readonly string[], origins: readonly string[]): readonly string[] {
    if (files.length === 0 || origins.length === 0) return [];
    const resolver = this.#resolver;
    const view = resolver.guarded(() => resolver.programs.view(this.#project));
    const importers = new Map<string, string[]>();
    for (const file of resolver.catalogue.sources(view).filter((each) => !isInstalled(each) && !isOwnFile(each)))
      for (const target of this.#core.workspace.imports.targets(file)) memo(importers, target, () => []).push(file);
    const reached = new Set(origins);
    for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer);
    const global = resolver.ambientFiles(view).some((file) => reached.has(file));
    return global ? files : files.filter((file) => reached.has(file));
  }

  /** The report on the program as written, if conversions that no other file sees leave it true. Under the guard. */
  reportFor(wraps: ReadonlyMap<string, readonly Wrap[]>): Report | undefined {
    const changed = [...wraps.keys()].filter((file) => wraps.get(file)!.length > 0);
    const isClean = (file: string): boolean =>
      !this.#errors.has(file) && this.#resolver.report(this.#project, wraps, file).diagnostics.length === 0;
    return this.#written && changed.length <= FEW && changed.every(isClean) ? this.#written : undefined;
  }

  readonly #usesPackage = (file: string): boolean =>
    !isOwnFile(file) && USES_PACKAGE.test(this.#core.workspace.files.text(file) ?? "");

  async #sift(files: readonly string[], aside: Aside | undefined): Promise<readonly string[]> {
    const resolver = this.#resolver;
    const { tsconfigs } = this.#core.workspace;
    const view = resolver.programs.view(this.#project);
    if (resolver.catalogue.sources(view).some(this.#usesPackage)) return files;
    if (files.some((file) => tsconfigs.around(file).configs.some(({ mistake }) => mistake))) return files;
    aside?.start();
    if (files.length > MANY) expectManyFiles();
    const { homes } = resolver.definitions(view).schemas;
    if (!homes || homes.some(isInstalled)) return files;

    // The report may leave out the errors of a file that the project only imports.
    const suspects = new Set([
      ...this.dependents(files, homes),
      ...files.filter((file) => !this.#project.roots.has(file)),
    ]);
    const examine = async (file: string, fallbacks: boolean): Promise<void> => {
      if (!suspects.has(file) && !(await this.#isPlain(file, fallbacks).catch(() => false))) suspects.add(file);
    };
    await Promise.all(files.map((file) => examine(file, false)));
    const written = aside?.finish() ?? resolver.report(this.#project, new Map());
    // An error in the syntax or the options hides those in the types.
    if (written.syntax || written.diagnostics.some(({ file }) => !file || file.endsWith(".json"))) return files;
    for (const error of written.diagnostics) memo(this.#errors, error.file, () => []).push(error);
    // The fallback in `date ?? "2020-01-01"` is never an error, but its conversion can cure one in any dependent file.
    const curable = new Set(written.diagnostics.filter(({ code }) => !INCURABLE.test(code)).map(({ file }) => file));
    const ambient = curable.size > 0 ? resolver.ambientFiles(view) : [];
    const causes = new Set([...curable, ...ambient].flatMap((file) => [...this.#core.workspace.imports.closure(file)]));
    const again = files.filter((file) => this.#errors.has(file) || causes.has(file));
    await Promise.all(again.map((file) => examine(file, causes.has(file))));
    this.#written = written;
    return files.filter((file) => suspects.has(file));
  }

  /** A name's type can be asked for by position, where a literal's expected type takes the file's whole tree. */
  #unsettled(file: string, doubts: readonly Doubt[]): Doubt[] {
    const named = doubts.filter(({ like }) => like !== undefined);
    const view = this.#resolver.programs.view(this.#project);
    const positions = named.map(({ like }) => like!);
    const plain = named.length > 0 ? this.#resolver.definitions(view).areAbsentAt(file, positions) : [];
    return [...doubts.filter(({ like }) => like === undefined), ...named.filter((_, index) => !plain[index])];
  }

  async #isPlain(file: string, fallbacks: boolean): Promise<boolean> {
    const { pipeline, workspace } = this.#core;
    const text = workspace.files.text(file) ?? "";
    const doubts = doubtsIn(pipeline.linker.modules.passing(file, text), this.#errors.get(file) ?? [], fallbacks);
    const within = outermost(this.#unsettled(file, doubts));
    if (within.length === 0) return true;
    const { results, problems } = await pipeline.analyse(
      { file, text },
      { within, stack: [], dependencies: new Set() },
    );
    return results.length === 0 && problems.length === 0;
  }
}
