import { isTypeScript } from "../../model/file-types.ts";
import { componentOf, generatedName } from "../../model/generated-names.ts";
import { memo } from "../../model/memo.ts";
import { caughtProblem, type ProblemError } from "../../model/problem.ts";
import type { Wrapper } from "../../model/site.ts";
import { DIRECTIVE, type Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import { COMPONENT_LANGUAGES, componentLanguageOf } from "../../support/languages/index.ts";
import type { Generated, GeneratedScript } from "../../support/languages/language.ts";
import type { FileStore } from "../files/file-store.ts";
import type { Tsconfigs } from "../files/tsconfigs.ts";
import type { ImportGraph } from "../syntax/import-graph.ts";
import { hoistDirective, topDirectives } from "./hoist-directive.ts";
import { type Names, plainNames } from "./plain-names.ts";

/** A generated script as the phases and the checker see it. */
export interface Script extends GeneratedScript {
  readonly file: string;
  /** The directives of the component that cover all of it. */
  readonly directives: readonly Span[];
}

/** A component with the scripts that stand for it. It has none when its tool is `missing`. */
export interface Component extends Source, Generated {
  readonly scripts: readonly Script[];
  readonly missing?: ProblemError;
}

/** Runs the content mapper that a config names for a file. Undefined when it names none. */
export type Mapper = (component: Source, config: string) => Generated | undefined;

/** What the components need of their `Project`. */
interface Surroundings extends Names {
  readonly files: FileStore;
  readonly tsconfigs: Tsconfigs;
  readonly graph: ImportGraph;
  concerns(file: string): boolean;
  mayBeEverywhere(file: string): boolean;
}

/** The project's components, each generated when it is first asked for, and again when it changes. */
export class Components {
  /** Set once the checker is there, as only TypeScript can run a content mapper. */
  mapper: Mapper | undefined;
  readonly #project: Surroundings;
  readonly #generated = new Map<
    string,
    { text: string; generated: Omit<Component, keyof Source | "scripts"> & Generated }
  >();
  readonly #insertions = new Map<string, readonly Wrapper[]>();
  readonly #components = new Map<string, Component>();
  /** By component, the other files that had a say in its scripts. */
  readonly #consulted = new Map<string, ReadonlySet<string>>();

  constructor(project: Surroundings) {
    this.#project = project;
  }

  get(file: string): Component {
    return memo(this.#components, file, () => this.#make({ file, text: this.#project.files.text(file) ?? "" }));
  }

  /** The script of a generated name. Undefined for any other file, and for one that its component no longer has. */
  script(name: string): Script | undefined {
    const component = componentOf(name);
    if (!component || this.#project.files.text(component) === undefined) return undefined;
    return this.get(component).scripts.find(({ file }) => file === name);
  }

  /** A place in a generated script as one in its component, and any other as it is. */
  place(file: string, { start, end }: Span): Span & { file: string } {
    const script = this.script(file);
    if (!script) return { file, start, end };
    const from = script.origin(start) ?? 0;
    const last = end > start ? script.origin(end - 1) : undefined;
    return { file: componentOf(file)!, start: from, end: last === undefined ? from : Math.max(from, last + 1) };
  }

  /** What a framework's checker inserts in a script that is no component, such as the type of SvelteKit's `load`. */
  insertionsIn(file: string): readonly Wrapper[] {
    return memo(this.#insertions, file, () =>
      COMPONENT_LANGUAGES.flatMap(
        (language) => language.insertionsIn?.(file, () => this.#project.files.text(file) ?? "") ?? [],
      ).map(({ at, code }) => ({ start: at, end: at, before: "", after: code })),
    );
  }

  /** The configs around a file that may name a content mapper. */
  mappingConfigs(file: string): string[] {
    const { tsconfigs, files } = this.#project;
    const mentions = (each: string): boolean => !!files.text(each)?.includes("contentMappers");
    return tsconfigs
      .around(file)
      .configs.filter(({ solution, chain }) => !solution && chain.some(mentions))
      .map((config) => config.file);
  }

  /** Passes a change on to the generated scripts that rest on the file. */
  invalidate(changed: string, moved: boolean): void {
    if (componentOf(changed)) return;
    this.#insertions.delete(changed);
    const configures = /\/(?:tsconfig[^/]*|package)\.json$/.test(changed);
    if (configures) this.#generated.clear();
    for (const [file, before] of new Map(this.#components)) {
      if (file !== changed && !configures && !(moved && before.missing) && !this.#consulted.get(file)?.has(changed))
        continue;
      if (before.missing) this.#generated.delete(file);
      this.#components.delete(file);
      const scripts = this.#project.files.text(file) === undefined ? [] : this.get(file).scripts;
      const known = before.scripts.map((script) => script.file);
      for (const name of new Set([...known, ...scripts.map((script) => script.file)]))
        this.#project.files.invalidate(name);
    }
  }

  #make(source: Source): Component {
    const { file, text } = source;
    if (this.#generated.get(file)?.text !== text)
      this.#generated.set(file, { text, generated: this.#generate(source) });
    const { generated } = this.#generated.get(file)!;
    const language = componentLanguageOf(file);
    const scripts = generated.scripts.map((own, index): Script => {
      const name = generatedName(file, index, own.extension);
      const directives = topDirectives(text, own.apart ? [own.apart] : (language?.scriptsIn(text) ?? []));
      const unwrapped = language?.unwrapNames?.(own, text, this.#isPlain(source, name)) ?? own.text;
      return { ...hoistDirective({ ...own, text: unwrapped }, directives), file: name, directives };
    });
    return { ...generated, file, text, scripts };
  }

  /** A component with nothing to convert is checked just as its tool gave it. */
  #isPlain({ file, text }: Source, script: string): (name: string) => boolean {
    const project = this.#project;
    if (!project.concerns(file)) return () => false;
    this.#consulted.set(file, project.graph.closure(file));
    return plainNames(project, file, isTypeScript(script) && (DIRECTIVE.test(text) || project.mayBeEverywhere(script)));
  }

  #generate(source: Source): Generated & { missing?: ProblemError } {
    const { file } = source;
    for (const config of this.mappingConfigs(file)) {
      const mapped = this.mapper?.(source, config);
      if (mapped) return mapped;
    }
    const config = this.#project.tsconfigs.around(file).configs.find(({ solution }) => !solution);
    try {
      return componentLanguageOf(file)?.generate(source, config?.file) ?? { scripts: [], errors: [] };
    } catch (error) {
      return { scripts: [], errors: [], missing: caughtProblem(`generating the scripts of ${file}`, error) };
    }
  }
}
