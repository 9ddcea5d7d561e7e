import type { HandlerKind } from "../define/handlers.ts";
import { type Problem, Refusal } from "./diagnostics.ts";
import { Folder, keyOfCall } from "./discover/fold.ts";
import { discover, type Discovery } from "./discover/index.ts";
import { Linker } from "./discover/link.ts";
import { type Module, Modules } from "./discover/module.ts";
import { tooDeep } from "./discover/parse.ts";
import type { Binding } from "./discover/scopes.ts";
import { type Evaluated, Evaluator, type Occasion } from "./evaluate/index.ts";
import { keyOf } from "./evaluate/protocol.ts";
import { Runner } from "./evaluate/runner.ts";
import { Units } from "./evaluate/units.ts";
import type { Workspace } from "./filter/index.ts";
import { outermost, wrapOf } from "./matching.ts";
import type { Definition, Expected, MacroCall, Replacement, Site, Slot, Span, Value, Wrap } from "./model.ts";
import { isDeclarationFile, isInstalled, isTypeScript } from "./paths.ts";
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
  readonly buildTime: ReadonlySet<Binding>;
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

/** Chains discover, resolve and evaluate for one file. */
export class Pipeline {
  readonly workspace: Workspace;
  readonly linker: Linker;
  readonly units: Units;
  readonly runner: Runner;
  /** Absent until a file needs types, as loading it takes time. */
  resolver: Resolver | undefined;
  readonly #shortcuts: boolean;

  constructor(workspace: Workspace, timeout: number, shortcuts: boolean) {
    this.workspace = workspace;
    this.#shortcuts = shortcuts;
    this.linker = new Linker(workspace, new Modules(workspace.files));
    this.runner = new Runner(timeout);
    this.units = new Units(this.linker, this.runner, (module, within, stack, dependencies) =>
      this.#nested(module, { within, stack, dependencies }),
    );
  }

  async loadResolver(): Promise<Resolver> {
    const { Resolver } = await import("./resolve/index.ts");
    return (this.resolver ??= new Resolver(this.workspace, this.linker.modules, this.#shortcuts));
  }

  /** Throws a `Refusal` when the whole file is at fault. */
  async analyse(module: Module, job: Job): Promise<Analysis> {
    const { file } = module;
    const expansions = new Map<string, Value | undefined>();
    const folder = new Folder(this.linker, expansions);
    const uses = folder.uses(module);
    refuseUnsupported(module, uses.lits);
    const evaluator = new Evaluator(this.units, this.runner, job);
    const expanded = new Map<string, Evaluated & { call: MacroCall }>();
    let home: Home | undefined;
    const findHome = (): Home => (home ??= this.#enter(module, job));

    const settle = async (everywhere: boolean): Promise<Discovery> => {
      for (;;) {
        const discovery = withinStack(() => discover(this.linker, folder, module, everywhere, job.within));
        if (discovery.waiting.length === 0) return discovery;
        this.runner.warm();
        // A macro that this very file defines is cut from the text that the workspace holds.
        if (job.incoming && discovery.waiting.some(({ macro }) => macro.file === file))
          this.workspace.files.override(file, module.text);
        await Promise.all(
          discovery.waiting.map(async (call) => {
            const text = call.file === file ? module.text : (this.workspace.files.text(call.file) ?? "");
            const result = await evaluator.expand(call, text, () => this.#typeFor(module, job, call, findHome));
            expansions.set(keyOfCall(call.file, call), result.value);
            expanded.set(keyOfCall(call.file, call), { ...result, call });
          }),
        );
        folder.resume();
      }
    };

    const mayBeEverywhere =
      isTypeScript(file) &&
      !isDeclarationFile(file) &&
      !isInstalled(file) &&
      this.workspace.tsconfigs.around(file).everywhere.size > 0;
    let discovery = await settle(mayBeEverywhere);
    let resolution: Resolution | undefined;
    if (discovery.sites.length > 0) {
      if (!mayBeEverywhere) this.runner.warm();
      if (!this.resolver) await this.loadResolver();
      if (mayBeEverywhere && !findHome().everywhere) discovery = await settle(false);
      if (discovery.sites.length > 0)
        resolution = await this.#resolve(module, job, discovery.sites, findHome(), evaluator);
    }

    const typed = resolution?.typed ?? [];
    const converted = await Promise.all(typed.map((each) => evaluator.convert(each, module.text)));
    const results: Result[] = [];
    const wraps: Wrap[] = [];
    for (const [index, evaluated] of converted.entries()) {
      const { site } = typed[index];
      if (!evaluated.replacement && evaluated.problems.length === 0) continue;
      results.push({ start: site.start, end: site.end, grammar: site.grammar, ...evaluated });
      if (site.spelling !== "lit") wraps.push(wrapOf(typed[index], evaluated.by?.member));
    }
    const problems = [...discovery.problems, ...(resolution?.problems ?? [])];
    for (const { call, problems: own } of expanded.values()) {
      for (const problem of own) problems.push(call.file === file ? problem : { ...problem, file: call.file });
    }
    for (const slot of discovery.macros)
      results.push({ ...slot, ...expanded.get(keyOfCall(file, slot)), problems: [] });
    const infers = typed.some(({ site }) => site.place.infers !== undefined && site.spelling !== "lit");
    return { results: outermost(results), problems, wraps, infers, buildTime: uses.called, home };
  }

  async close(): Promise<void> {
    this.resolver?.programs.close();
    this.units.forget(() => true);
    await this.runner.close();
  }

  /** Shows the checker the file's text, and finds its project. */
  #enter(module: Module, job: Job): Home {
    this.#show(module, job);
    return this.resolver!.guarded(() => homeOf(this.workspace, this.resolver!.programs, module.file));
  }

  #show({ file, text }: Module, job: Job): void {
    if (job.incoming) this.workspace.files.override(file, text);
    else if (this.workspace.files.text(file) !== text)
      throw new Refusal("checker", "the file changed while it was being checked");
  }

  async #typeFor(module: Module, job: Job, call: MacroCall, findHome: () => Home): Promise<Expected> {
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
    module: Module,
    job: Job,
    sites: readonly Site[],
    home: Home,
    evaluator: Evaluator,
  ): Promise<Resolution> {
    const resolver = this.resolver!;
    const explicit = module.directives[0] ?? sites.find(({ spelling }) => spelling === "lit");
    if (!home.covered && explicit) throw new Refusal("no-project", home.complaint, explicit);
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
        resolver.resolve({ ...this.#request(module.file, sites, home, sites[0], kindsOf), context }),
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

  /** A literal in a definition's code that cannot be converted fails only if the build comes to run it. */
  async #nested(module: Module, job: Job): Promise<readonly Replacement[]> {
    if (!this.workspace.concerns(module.file, module.text)) return [];
    const thrower = ({ code, message, start, file = module.file }: Problem): string => {
      const text =
        code === "cycle"
          ? message.replace(/^.*?(?=definitions need)/, "")
          : `${this.workspace.where(file, start)}: ${message}`;
      return `(() => { throw Object.assign(new Error(${JSON.stringify(text)}), { literalsCode: "${code}" }); })()`;
    };
    const { results, problems, home } = await this.analyse(module, job);
    if (home) for (const file of this.workspace.imports.closure(module.file)) job.dependencies.add(file);
    const loose = problems.find(
      (problem) => !problem.file && !results.some(({ start, end }) => start <= problem.start && problem.end <= end),
    );
    if (loose) throw new Refusal(loose.code, `${this.workspace.where(module.file, loose.start)}: ${loose.message}`);
    return results.map((result) => {
      const problem = result.problems[0] ?? problems.find(({ start }) => start >= result.start) ?? problems[0];
      return (
        result.replacement ?? {
          start: result.start,
          end: result.end,
          grammar: result.grammar,
          code: thrower(problem),
          builders: [],
        }
      );
    });
  }
}

function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(0) : error;
  }
}
