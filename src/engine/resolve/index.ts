import type { HandlerKind } from "../../define/handlers.ts";
import { type Problem, Refusal } from "../diagnostics.ts";
import type { Modules } from "../discover/module.ts";
import type { Workspace } from "../filter/index.ts";
import { outermost, wrapOf } from "../matching.ts";
import type { Definition, Expected, MacroCall, Site, TypedSite, Wrap } from "../model.ts";
import { PLATFORM } from "../paths.ts";
import { LeftOut } from "./bystanders.ts";
import { anyOf, Catalogue } from "./catalogue.ts";
import { Definitions } from "./definitions.ts";
import { Describer } from "./describe.ts";
import { openEarly, programsOf } from "./early.ts";
import { Pass } from "./pass.ts";
import { configProblems, siteProblems, unreadableProblems } from "./problems.ts";
import type { Programs, Project } from "./programs.ts";
import { type Report, report } from "./report.ts";
import { Shadows } from "./shadow.ts";
import { type Tally, tallyOf, type Verdict } from "./verdicts.ts";
import type { View } from "./view.ts";
import { Waves } from "./waves.ts";

export interface Request {
  readonly file: string;
  readonly project: Project;
  /** The project does not cover the file. */
  readonly adopted: boolean;
  readonly sites: readonly Site[];
  readonly kindsOf: (definition: Definition) => readonly HandlerKind[] | undefined;
  /** Conversions in other files that change what those files export. */
  readonly context?: ReadonlyMap<string, readonly Wrap[]>;
}

export interface Resolution {
  /** No one of them contains another. */
  readonly typed: readonly TypedSite[];
  readonly problems: readonly Problem[];
  /** Some expected type is an error for no reason found in this file. */
  readonly murky: boolean;
}

// Each round can uncover one more link in a chain of inferred types.
const ROUNDS = 12;

/** Finds each literal's expected type and its definition. */
export class Resolver {
  readonly programs: Programs;
  readonly catalogue: Catalogue;
  readonly waves: Waves;
  readonly #workspace: Workspace;
  readonly #shortcuts: boolean;
  readonly #searched = new Set<string>();

  constructor(workspace: Workspace, modules: Modules, shortcuts: boolean) {
    this.#workspace = workspace;
    this.#shortcuts = shortcuts;
    this.programs = programsOf(workspace);
    this.waves = new Waves(this.programs);
    this.catalogue = new Catalogue(workspace.files, modules);
  }

  /** Starts the checker on a file's project. Returns the files that the search for its definitions is sure to parse. */
  openEarly(file: string): string[] {
    const project = openEarly(this.#workspace, file);
    return project ? [PLATFORM, ...project.roots].filter((root) => this.catalogue.scan(root).defines) : [];
  }

  /** Runs work that needs the checker, once more with a new process if the old one has died. */
  guarded<T>(work: () => T): T {
    for (let attempt = 1; ; attempt++) {
      try {
        return work();
      } catch (error) {
        if (error instanceof Refusal) throw error;
        if (error instanceof LeftOut) {
          this.programs.bystanders.giveUp();
          return this.guarded(work);
        }
        this.programs.close();
        if (attempt === 2) throw new Refusal("checker", `the type checker failed: ${(error as Error).message}`);
      }
    }
  }

  definitions(view: View, shadows?: Shadows): Definitions {
    const shift = (file: string, start: number): number => shadows?.forward(file, { start, end: start }).start ?? start;
    return view.once("definitions", () => new Definitions(view, this.catalogue, shift));
  }

  resolve(request: Request): Resolution {
    const { file, sites } = request;
    const view = this.programs.view(request.project, request.adopted ? file : undefined);
    const verdicts = request.context ? this.#round(request, [], [], sites) : this.#pass(request, view).run(sites);
    let tally = tallyOf(sites, verdicts);
    if (!tally.final) tally = this.#settle(request, verdicts);
    const definitions = this.definitions(view);
    const problems = configProblems(request.project).concat(
      definitions.problems,
      unreadableProblems(definitions.unreadable, this.catalogue),
      tally.faulty ? siteProblems(this.#workspace.root, file, sites, verdicts) : [],
    );
    if (definitions.schemas.searched) this.#searched.add(request.project.file);
    return { typed: tally.typed, problems, murky: tally.murky };
  }

  /** TypeScript's own errors once the wrapped literals are converted, for a project or for one file of it. */
  report(project: Project, wraps: ReadonlyMap<string, readonly Wrap[]>, only?: string): Report {
    return report(this.#workspace, this.programs, project, wraps, only);
  }

  /** Changes whenever a project's literals might meet other definitions or other global types than before. */
  fingerprint(config: string, withSchemas: boolean): string {
    const view = this.programs.view(this.programs.project(config));
    const definitions = this.definitions(view);
    const faults = definitions.problems.map(({ cause }) => cause);
    return [
      definitions.fingerprint,
      withSchemas && definitions.schemas.fingerprint,
      faults,
      this.ambientFiles(view),
    ].join("\n");
  }

  /** Whether any literal of a project has met a brand with no definition, so that a new schema could matter. */
  searchedSchemas(config: string): boolean {
    return this.#searched.has(config);
  }

  /** The project files whose types every file sees. */
  ambientFiles(view: View): readonly string[] {
    return view.once("ambient", () => this.catalogue.sources(view).filter((file) => this.catalogue.scan(file).ambient));
  }

  /** The type that a macro call's place expects. */
  expectedAt(request: Request, call: MacroCall): Expected {
    const view = this.programs.view(request.project, request.adopted ? request.file : undefined);
    const types = this.#pass(request, view).typesForCall(call);
    return this.#describer(view).describeWhole(types, call.args);
  }

  #describer(view: View, shadows?: Shadows): Describer {
    return view.once("describer", () => new Describer(view, this.definitions(view, shadows)));
  }

  #pass({ file, sites, kindsOf }: Request, view: View, shadows?: Shadows, probing = false): Pass {
    const { specifiers } = this.#workspace;
    const describer = this.#describer(view, shadows);
    const forward = shadows && shadows.forward.bind(shadows, file);
    return new Pass({
      view,
      describer,
      specifiers,
      file,
      sites,
      kindsOf,
      forward,
      probing,
      shortcuts: this.#shortcuts && !shadows,
    });
  }

  /** Asks again where a site's type rests on a probe or on another site's conversion. */
  #settle(request: Request, verdicts: Map<Site, Verdict>): Tally {
    const { sites } = request;
    const those = (is: Verdict["is"]): Site[] => sites.filter((site) => verdicts.get(site)!.is === is);
    const typed = (): readonly TypedSite[] => tallyOf(sites, verdicts).typed;
    let settled = new Set<Site>();
    for (let round = 0; round < ROUNDS; round++) {
      const probes = those("probe");
      if (probes.length > 0)
        for (const [site, verdict] of this.#probe(request, typed(), probes)) verdicts.set(site, verdict);
      // A conversion changes inferred types, as in `const port = given ?? 80`, and with them what later places expect.
      const fresh = typed().filter(({ site }) => !settled.has(site) && site.spelling !== "lit");
      const affected = fresh.length > 0 ? this.#affected(request, fresh, verdicts) : [];
      if (affected.length === 0) break;
      settled = new Set(those("typed"));
      for (const [site, verdict] of this.#round(request, typed(), [], affected)) verdicts.set(site, verdict);
    }
    return tallyOf(sites, verdicts);
  }

  /** Asks about `asked` in a shadow where the typed sites have their types and the probes have none of their own. */
  #round(
    request: Request,
    typed: readonly TypedSite[],
    probes: readonly Site[],
    asked: readonly Site[],
  ): Map<Site, Verdict> {
    const own = [
      ...typed.filter(({ site }) => site.spelling !== "lit").map((each) => wrapOf(each)),
      ...probes.map((site) => ({ ...site, definitions: [] })),
    ];
    const wraps = new Map([...(request.context ?? []), [request.file, own] as const]);
    const shadows = new Shadows(wraps, (file) => this.#workspace.files.text(file) ?? "");
    return this.programs.withTexts(request.project, shadows.texts, (view) =>
      this.#pass(request, view, shadows, probes.length > 0).run(asked),
    );
  }

  #probe(request: Request, typed: readonly TypedSite[], suspects: readonly Site[]): Map<Site, Verdict> {
    const answers = new Map<Site, Verdict>(suspects.map((site) => [site, { is: "plain" }]));
    const ask = (asked: readonly Site[], wrapped: readonly Site[]): void => {
      const probes = wrapped.filter(({ spelling }) => spelling !== "lit");
      for (const [site, verdict] of this.#round(request, typed, probes, asked))
        if (verdict.is !== "probe") answers.set(site, verdict);
    };
    // An array or object stays visible, so that its parts can be inferred.
    const leaves = suspects.filter(({ value }) => value.kind !== "array" && value.kind !== "object");
    if (leaves.length > 0) ask(suspects, leaves);
    // A wrapped discriminant no longer picks its member of a union, so it is given back and the rest asked again.
    const others = leaves.filter((site) => {
      const verdict = answers.get(site)!;
      return !(verdict.is === "plain" && verdict.expected?.members.some(({ kind }) => kind === "unit"));
    });
    if (others.length > 0 && others.length < leaves.length) ask(others, others);
    // Last, an array may itself be the literal, as in `Promise.resolve([1])` for a `Promise<Set<number>>`.
    const holdsTyped = (outer: Site): boolean =>
      suspects.some(
        (site) =>
          site !== outer && outer.start <= site.start && site.end <= outer.end && answers.get(site)!.is === "typed",
      );
    const composites = outermost(
      suspects.filter((site) => !leaves.includes(site) && answers.get(site)!.is !== "typed"),
    );
    if (composites.length > 0 && composites.length < 200) {
      const open = composites.filter((site) => !holdsTyped(site) || site.value.kind === "array");
      if (open.length > 0) ask(open, open);
    }
    return answers;
  }

  #affected({ file, sites }: Request, fresh: readonly TypedSite[], verdicts: ReadonlyMap<Site, Verdict>): Site[] {
    const names = fresh.flatMap(({ site }) => site.place.infers || []);
    const text = this.#workspace.files.text(file) ?? "";
    const mention = names.length > 0 ? anyOf(new Set(names)) : undefined;
    return sites.filter((site) => {
      const verdict = verdicts.get(site)!;
      if (verdict.is === "murky") return !verdict.loss;
      if (verdict.is === "typed" || !mention) return false;
      const spans = [...site.place.origins, ...site.place.calls.map(({ call }) => call)];
      return spans.some(({ start, end }) => mention.test(text.slice(start, Math.min(end, start + 2000))));
    });
  }
}
