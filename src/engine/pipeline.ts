import type { HandlerKind } from "../define/handlers.ts";
import { type Problem, Refusal } from "./diagnostics.ts";
import { type Expansions, Folder, keyOfCall } from "./discover/fold.ts";
import { discover, type Discovery } from "./discover/index.ts";
import { Linker } from "./discover/link.ts";
import { Modules } from "./discover/module.ts";
import { tooDeep } from "./discover/parse.ts";
import { type Sheet, sheetOf } from "./discover/sheet.ts";
import { builtInMacro } from "./evaluate/built-in.ts";
import { convertAll } from "./evaluate/convert.ts";
import { expand, type Expanded } from "./evaluate/expand.ts";
import { type Evaluated, Evaluator, type Occasion } from "./evaluate/index.ts";
import { keyOf } from "./evaluate/protocol.ts";
import { Runner } from "./evaluate/runner.ts";
import { Units } from "./evaluate/units.ts";
import type { Workspace } from "./filter/index.ts";
import { outermost, wrapOf } from "./matching.ts";
import type { Definition, Expected, MacroCall, Site, Slot, Source, Span, Wrap } from "./model.ts";
import { convertNested } from "./nested.ts";
import { isTypeScript } from "./paths.ts";
import { type Home, homeOf, refuseUnsupported } from "./placement.ts";
import type { Request, Resolution, Resolver } from "./resolve/index.ts";

/** A literal or a macro call, and what became of it. */
export type Result = Slot & Evaluated;

/** All that the stages before `emit` found in a file. */
export interface Analysis {
  /** In source order, none inside another. */
  readonly results: readonly Result[];
  /** Those that belong to no result. */
  readonly problems: readonly Problem[];
  readonly wraps: readonly Wrap[];
  /** Some conversion changes a type that other code infers. */
  readonly infers: boolean;
  readonly sheet: Sheet;
  /** Set when the checker was asked. */
  readonly home?: Home;
}

export interface Job extends Occasion {
  readonly within?: readonly Span[];
  /** The text is a bundler's, and may differ from the one that the workspace holds. */
  readonly incoming?: boolean;
  /** The files that wait for this one's types. */
  readonly importers?: readonly string[];
}

interface Survey {
  readonly discovery: Discovery;
  readonly sheet: Sheet;
}

/** Chains discover, resolve and evaluate for one file. */
export class Pipeline {
  readonly workspace: Workspace;
  readonly linker: Linker;
  readonly units: Units;
  readonly runner: Runner;
  /** Absent until a file needs types, as loading it takes time. */
  resolver: Resolver | undefined;
  readonly #shortcuts: boolean;
  #preparing: Promise<void> | undefined;

  constructor(workspace: Workspace, timeout: number, shortcuts: boolean) {
    this.workspace = workspace;
    this.#shortcuts = shortcuts;
    this.linker = new Linker(workspace, new Modules(workspace.files));
    this.runner = workspace.runner ??= new Runner(timeout);
    this.units = new Units(this.linker, this.runner, (module, within, stack, dependencies) =>
      convertNested(this, module, { within, stack, dependencies }),
    );
  }

  async loadResolver(): Promise<Resolver> {
    const { Resolver } = await import("./resolve/index.ts");
    return (this.resolver ??= new Resolver(this.workspace, this.linker.modules, this.#shortcuts));
  }

  /** Starts the worker and the checker for the first file that asks for types, so that they boot while it is parsed. */
  prepare({ file, text }: Source): Promise<void> | undefined {
    if (this.#preparing || this.resolver || !this.workspace.asksForTypes(file, text)) return this.#preparing;
    this.runner.warm();
    return (this.#preparing = this.loadResolver().then((resolver) => {
      this.#preparing = undefined;
      resolver.openEarly(file);
    }));
  }

  /** Throws a `Refusal` when the whole file is at fault. */
  async analyse(module: Source, job: Job): Promise<Analysis> {
    const { file } = module;
    const evaluator = new Evaluator(this.units, this.runner, job);
    const expanded = new Map<string, Expanded>();
    const problems: Problem[] = [];
    let home: Home | undefined;
    const findHome = (): Home => (home ??= this.#enter(module, job));

    const settle = async (everywhere: boolean): Promise<Survey> => {
      for (;;) {
        const survey = this.#survey(module, expanded, everywhere, job.within);
        const { waiting, complete } = survey.discovery;
        if (waiting.length === 0) return survey;
        if (waiting.some(({ macro }) => !builtInMacro(macro))) this.runner.warm();
        // A macro that this very file defines is cut from the text that the workspace holds.
        if (job.incoming && waiting.some(({ macro }) => macro.file === file))
          this.workspace.files.override(file, module.text);
        const typeFor = (call: MacroCall): Promise<Expected> => this.#typeFor(module, job, call, findHome);
        const started = waiting.map((call) => {
          const text = call.file === file ? module.text : (this.workspace.files.text(call.file) ?? "");
          return expand(evaluator, call, text, typeFor);
        });
        const results = started.some((each) => each instanceof Promise)
          ? await Promise.all(started)
          : (started as Expanded[]);
        waiting.forEach((call, index) => {
          expanded.set(keyOfCall(call.file, call), results[index]);
          for (const problem of results[index].problems)
            problems.push(call.file === file ? problem : { ...problem, file: call.file });
        });
        if (complete) return survey;
      }
    };

    const mayBeEverywhere = this.workspace.mayBeEverywhere(file);
    let { discovery, sheet } = await settle(mayBeEverywhere);
    let resolution: Resolution | undefined;
    if (discovery.sites.length > 0) {
      if (!mayBeEverywhere) this.runner.warm();
      if (!this.resolver) await this.loadResolver();
      if (mayBeEverywhere && !findHome().everywhere) ({ discovery, sheet } = await settle(false));
      if (discovery.sites.length > 0)
        resolution = await this.#resolve(sheet, job, discovery.sites, findHome(), evaluator);
    }

    const typed = resolution?.typed ?? [];
    const converted = typed.length > 0 ? await convertAll(evaluator, typed, module.text) : [];
    const results: Result[] = [];
    const wraps: Wrap[] = [];
    converted.forEach((evaluated, index) => {
      const { site } = typed[index];
      if (!evaluated.replacement && evaluated.problems.length === 0) return;
      results.push(resultOf(site, evaluated, evaluated.problems));
      if (site.spelling !== "lit") wraps.push(wrapOf(typed[index], evaluated.by?.member));
    });
    // These come last, so that a macro's result that was converted in turn is the one that stays.
    discovery.macros.forEach((slot) => results.push(resultOf(slot, expanded.get(keyOfCall(file, slot)), [])));
    const infers = typed.some(({ site }) => site.place.infers !== undefined && site.spelling !== "lit");
    const all = [...discovery.problems, ...(resolution?.problems ?? []), ...problems];
    return { results: outermost(results), problems: all, wraps, infers, sheet, home };
  }

  async close(): Promise<void> {
    this.workspace.programs?.close();
    this.units.forget(() => true);
    await this.runner.close();
  }

  /** All that needs the file's tree, with no wait in between, so that the tree is soon gone. */
  #survey({ file, text }: Source, expansions: Expansions, everywhere: boolean, within?: readonly Span[]): Survey {
    const { linker } = this;
    const module = linker.modules.passing(file, text);
    const folder = new Folder(linker, expansions);
    const uses = folder.uses(module);
    refuseUnsupported(module, uses.lits);
    const discovery = withinStack(() => discover(linker, folder, module, everywhere, within));
    return { discovery, sheet: sheetOf(linker, module, uses.called) };
  }

  /** Shows the checker the file's text, and finds its project. */
  #enter(module: Source, job: Job): Home {
    this.#show(module, job);
    return this.resolver!.guarded(() => homeOf(this.workspace, this.resolver!.programs, module.file));
  }

  #show({ file, text }: Source, job: Job): void {
    if (job.incoming) this.workspace.files.override(file, text);
    else if (this.workspace.files.text(file) !== text)
      throw new Refusal("checker", "the file changed while it was being checked");
  }

  async #typeFor(module: Source, job: Job, call: MacroCall, findHome: () => Home): Promise<Expected> {
    if (!isTypeScript(call.file))
      throw new Refusal(
        "unsupported-file",
        `${call.name} needs the type that its place expects, so it works only in .ts, .tsx, .mts and .cts files`,
      );
    const resolver = await this.loadResolver();
    const home =
      call.file === module.file
        ? findHome()
        : resolver.guarded(() => homeOf(this.workspace, resolver.programs, call.file));
    this.#show(module, job);
    return resolver.guarded(() =>
      resolver.expectedAt(
        this.#request(call.file, [], home, call, () => undefined),
        call,
      ),
    );
  }

  #request(file: string, sites: readonly Site[], home: Home, at: Span, kindsOf: Request["kindsOf"]): Request {
    if (!home.config) throw new Refusal("no-project", home.complaint, at);
    return { file, sites, kindsOf, project: this.resolver!.programs.project(home.config), adopted: !home.covered };
  }

  async #resolve(
    module: Sheet,
    job: Job,
    sites: readonly Site[],
    home: Home,
    evaluator: Evaluator,
  ): Promise<Resolution> {
    const resolver = this.resolver!;
    const explicit = module.directives[0] ?? sites.find(({ spelling }) => spelling === "lit");
    if (!home.covered && explicit) throw new Refusal("no-project", home.complaint, explicit);
    if (this.#shortcuts && home.covered) await resolver.waves.join(module.file, home.config!, sites);
    const kinds = new Map<string, readonly HandlerKind[] | undefined>();
    let context: Map<string, readonly Wrap[]> | undefined;
    for (;;) {
      const unknown = new Map<string, Definition>();
      const kindsOf: Request["kindsOf"] = (definition) => {
        const known = kinds.get(keyOf(definition)) ?? this.units.ready(definition)?.traits?.kinds;
        if (!known && !kinds.has(keyOf(definition))) unknown.set(keyOf(definition), definition);
        return known;
      };
      this.#show(module, job);
      const resolution = resolver.guarded(() =>
        resolver.resolve(Object.assign(this.#request(module.file, sites, home, sites[0], kindsOf), { context })),
      );
      // The choice among overloads can rest on which handlers a definition has, and only its code can tell.
      for (const [key, definition] of unknown) kinds.set(key, (await evaluator.prepare(definition)).traits?.kinds);
      if (unknown.size > 0) continue;
      if (resolution.murky && !context) {
        context = await this.#inferredByImports(module.file, job);
        if (context.size > 0) continue;
      }
      // Under `everywhere`, a file that the project leaves out is at fault only if it has something to convert.
      if (!home.covered && resolution.typed.length > 0)
        throw new Refusal("no-project", home.complaint, resolution.typed[0].site);
      return home.covered ? resolution : { ...resolution, problems: [] };
    }
  }

  /** The conversions in imported files that change the types which those files export. */
  async #inferredByImports(file: string, job: Job): Promise<Map<string, readonly Wrap[]>> {
    const context = new Map<string, readonly Wrap[]>();
    const importers = [...(job.importers ?? []), file];
    for (const target of importers.length > 3 ? [] : this.workspace.imports.targets(file)) {
      const module =
        importers.includes(target) || !isTypeScript(target) ? undefined : this.linker.modules.tryGet(target);
      if (!module || !this.workspace.concerns(target, module.text)) continue;
      const analysis = await this.analyse(module, {
        stack: job.stack,
        dependencies: job.dependencies,
        importers,
      }).catch(() => undefined);
      if (analysis?.infers) context.set(target, analysis.wraps);
    }
    return context;
  }
}

function resultOf({ start, end, grammar }: Slot, made: Evaluated | undefined, problems: readonly Problem[]): Result {
  return { start, end, grammar, replacement: made?.replacement, problems, by: made?.by };
}

function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(0) : error;
  }
}
