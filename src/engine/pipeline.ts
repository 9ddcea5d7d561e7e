import type { HandlerKind } from "../define/handlers.ts";
import { type Analysis, analysisOf, type Job, type Survey, type Work } from "./analysis.ts";
import { Refusal } from "./diagnostics.ts";
import { Folder, keyOfCall } from "./discover/fold.ts";
import { discover } from "./discover/index.ts";
import { Linker } from "./discover/link.ts";
import { Modules } from "./discover/module.ts";
import { tooDeep } from "./discover/parse.ts";
import { sheetOf } from "./discover/sheet.ts";
import { builtInMacro } from "./evaluate/built-in.ts";
import { convertAll } from "./evaluate/convert.ts";
import { expand, type Expanded } from "./evaluate/expand.ts";
import { Evaluator } from "./evaluate/index.ts";
import { keyOf } from "./evaluate/protocol.ts";
import { Runner } from "./evaluate/runner.ts";
import { Units } from "./evaluate/units.ts";
import type { Workspace } from "./filter/index.ts";
import type { Definition, Expected, MacroCall, Site, Source, Span, Wrap } from "./model.ts";
import { convertNested } from "./nested.ts";
import { isTypeScript } from "./paths.ts";
import { type Home, homeOf, refuseUnsupported } from "./placement.ts";
import type { Request, Resolution, Resolver } from "./resolve/index.ts";

const NO_SITES: Resolution = { typed: [], problems: [], murky: false };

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
      resolver.openEarly(file).forEach((definer) => this.units.readAhead(definer));
    }));
  }

  /** Throws a `Refusal` when the whole file is at fault. */
  async analyse(module: Source, job: Job): Promise<Analysis> {
    const work: Work = {
      module,
      job,
      evaluator: new Evaluator(this.units, this.runner, job),
      expanded: new Map(),
      problems: [],
      home: undefined,
    };
    const mayBeEverywhere = this.workspace.mayBeEverywhere(module.file);
    let survey = this.#survey(work, mayBeEverywhere);
    if (survey.discovery.waiting.length > 0) survey = await this.#expandAll(work, survey, mayBeEverywhere);
    if (survey.discovery.sites.length > 0) {
      if (!mayBeEverywhere) this.runner.warm();
      if (!this.resolver) await this.loadResolver();
      if (mayBeEverywhere && !this.#homeOf(work).everywhere)
        survey = await this.#expandAll(work, this.#survey(work, false), false);
    }
    const resolution = survey.discovery.sites.length > 0 ? await this.#resolve(work, survey) : NO_SITES;
    const { typed } = resolution;
    return analysisOf(
      work,
      survey,
      resolution,
      typed.length > 0 ? await convertAll(work.evaluator, typed, module.text) : [],
    );
  }

  async close(): Promise<void> {
    this.workspace.programs?.close();
    this.units.forget(() => true);
    await this.runner.close();
  }

  /** All that needs the file's tree, with no wait in between, so that the tree is soon gone. */
  #survey({ module: { file, text }, expanded, job }: Work, everywhere: boolean): Survey {
    const { linker } = this;
    const module = linker.modules.passing(file, text);
    const folder = new Folder(linker, expanded);
    const uses = folder.uses(module);
    refuseUnsupported(module, uses.lits);
    const discovery = withinStack(() => discover(linker, folder, module, everywhere, job.within));
    return { discovery, sheet: sheetOf(linker, module, uses.called) };
  }

  /** Runs the macros that a survey waits for, and surveys again until none is left. */
  async #expandAll(work: Work, survey: Survey, everywhere: boolean): Promise<Survey> {
    const { file, text } = work.module;
    const { files } = this.workspace;
    const typeFor = (call: MacroCall): Promise<Expected> => this.#typeFor(work, call);
    for (; survey.discovery.waiting.length > 0; survey = this.#survey(work, everywhere)) {
      const { waiting, complete } = survey.discovery;
      if (waiting.some(({ macro }) => !builtInMacro(macro))) this.runner.warm();
      // A macro that this very file defines is cut from the text that the workspace holds.
      if (work.job.incoming && waiting.some(({ macro }) => macro.file === file)) files.override(file, text);
      const started = waiting.map((call) =>
        expand(work.evaluator, call, call.file === file ? text : (files.text(call.file) ?? ""), typeFor),
      );
      const results = started.some((each) => each instanceof Promise)
        ? await Promise.all(started)
        : (started as Expanded[]);
      waiting.forEach((call, index) => {
        work.expanded.set(keyOfCall(call.file, call), results[index]);
        results[index].problems.forEach((problem) =>
          work.problems.push(call.file === file ? problem : { ...problem, file: call.file }),
        );
      });
      if (complete) break;
    }
    return survey;
  }

  /** Shows the checker the file's text, and finds its project. */
  #homeOf(work: Work): Home {
    if (work.home) return work.home;
    this.#show(work);
    return (work.home = this.resolver!.guarded(() =>
      homeOf(this.workspace, this.resolver!.programs, work.module.file),
    ));
  }

  #show({ module: { file, text }, job }: Work): void {
    if (job.incoming) this.workspace.files.override(file, text);
    else if (this.workspace.files.text(file) !== text)
      throw new Refusal("checker", "the file changed while it was being checked");
  }

  async #typeFor(work: Work, call: MacroCall): Promise<Expected> {
    if (!isTypeScript(call.file))
      throw new Refusal(
        "unsupported-file",
        `${call.name} needs the type that its place expects, so it works only in .ts, .tsx, .mts and .cts files`,
      );
    const resolver = await this.loadResolver();
    const home =
      call.file === work.module.file
        ? this.#homeOf(work)
        : resolver.guarded(() => homeOf(this.workspace, resolver.programs, call.file));
    this.#show(work);
    return resolver.guarded(() =>
      resolver.expectedAt(
        this.#request(call.file, [], home, call, () => undefined),
        call,
      ),
    );
  }

  #request(
    file: string,
    sites: readonly Site[],
    home: Home,
    at: Span,
    kindsOf: Request["kindsOf"],
    context?: Request["context"],
  ): Request {
    if (!home.config) throw new Refusal("no-project", home.complaint, at);
    return {
      file,
      sites,
      kindsOf,
      project: this.resolver!.programs.project(home.config),
      adopted: !home.covered,
      context,
    };
  }

  async #resolve(work: Work, { sheet, discovery: { sites } }: Survey): Promise<Resolution> {
    const { module, job, evaluator } = work;
    const resolver = this.resolver!;
    const home = this.#homeOf(work);
    const explicit = sheet.directives[0] ?? sites.find(({ spelling }) => spelling === "lit");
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
      this.#show(work);
      const resolution = resolver.guarded(() =>
        resolver.resolve(this.#request(module.file, sites, home, sites[0], kindsOf, context)),
      );
      // The choice among overloads can rest on which handlers a definition has, and only its code can tell.
      if (unknown.size > 0) {
        for (const [key, definition] of unknown) kinds.set(key, (await evaluator.prepare(definition)).traits?.kinds);
        continue;
      }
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
      if (analysis?.infers) context.set(target, analysis.wraps());
    }
    return context;
  }
}

function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(0) : error;
  }
}
