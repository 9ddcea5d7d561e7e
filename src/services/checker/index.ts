import { logCaught } from "../../model/debug.ts";
import { isInstalled } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Overrides } from "../../model/type-override.ts";
import { componentErrors, inComponents } from "../components/problems.ts";
import type { Project } from "../project.ts";
import { Batch } from "./batch.ts";
import { ConstantIndex, type Shift } from "./constant-index.ts";
import { ContentMappers } from "./content-mappers.ts";
import { DefinitionIndex } from "./definition-index.ts";
import { GlobalNames } from "./global-names.ts";
import { findOwningConfig, type OwningConfig } from "./owning-config.ts";
import { Programs } from "./programs.ts";
import { SchemaIndex } from "./schema-index.ts";
import { CopyPending, SharedCopies } from "./shared-copies.ts";
import { transpile } from "./transpile.ts";
import { type Scope, typeErrors, type TypeErrors } from "./type-errors.ts";
import { TypeImports } from "./type-imports.ts";
import type { TypeQueries } from "./type-queries.ts";
import type { VirtualFiles } from "./virtual-files.ts";

/** TypeScript's checker, and what the engine has learnt from it. Its process starts with the first question. */
export class Checker {
  readonly programs: Programs;
  readonly batch: Batch;
  readonly constants: ConstantIndex;
  readonly copies: SharedCopies;
  readonly globalNames: GlobalNames;
  readonly typeImports: TypeImports;
  /** The configs in which a literal has met a brand with no definition, so that a new schema could matter. */
  readonly withSchemas: Set<string> = new Set();
  readonly #project: Project;
  readonly #mappers: ContentMappers;

  constructor(project: Project, singleBuild: boolean) {
    this.#project = project;
    this.programs = new Programs(project, singleBuild);
    this.#mappers = new ContentMappers(project);
    project.components.mapper = (component, config) => this.#mappers.generate(component, config);
    this.batch = new Batch(this.programs);
    this.constants = new ConstantIndex(project);
    this.typeImports = new TypeImports(project, this.programs);
    this.globalNames = new GlobalNames(project, this.programs, this.constants);
    this.copies = new SharedCopies(project, this.programs, this.typeImports, this.globalNames);
  }

  /** Runs work that needs the process, once more with a new one if the old one has died. Wrap every question in it. */
  guarded<T>(work: () => T): T {
    for (let attempt = 1; ; attempt++) {
      try {
        return work();
      } catch (error) {
        if (error instanceof ProblemError || error instanceof CopyPending) throw error;
        logCaught("asking the checker", error);
        this.close();
        if (attempt === 2) throw new ProblemError("checker", `the type checker failed: ${(error as Error).message}`);
      }
    }
  }

  owningConfig(file: string): OwningConfig {
    return this.guarded(() => findOwningConfig(this.#project, this.programs, file));
  }

  /** The definitions in a program. `virtual` is what that program has in place of the user's text. */
  definitions(queries: TypeQueries, virtual?: VirtualFiles): DefinitionIndex {
    const shift: Shift = (file, start) => virtual?.forward(file, { start, end: start }).start ?? start;
    const { original } = queries;
    return queries.once("definitions", () => {
      const schemas = new SchemaIndex(
        queries,
        this.constants,
        shift,
        original && (() => this.definitions(original).schemas),
      );
      return new DefinitionIndex(queries, this.constants, shift, schemas);
    });
  }

  /** TypeScript's own errors once the overridden literals are converted, for a config or for one file of it. */
  typeErrors(config: string, overrides: Overrides, scope: Scope = {}): TypeErrors {
    return this.guarded(() => {
      const project = this.#project;
      const { components } = this.programs.config(config);
      const found = typeErrors(project, this.programs, config, overrides, scope);
      if (components.length === 0) return found;
      const unchecked = scope.only ? [] : componentErrors(project, config, components);
      const diagnostics = inComponents(project, components, found.diagnostics);
      // A syntax error in made-up code has no place, yet it has kept all else from being checked.
      const lost = found.syntax && diagnostics.length + unchecked.length === 0;
      return { ...found, diagnostics: [...(lost ? found.diagnostics : diagnostics), ...unchecked] };
    });
  }

  /** Sets the checker to work on a program as it is written, and does not wait. It keeps the errors until they are wanted. */
  checkAhead(config: string): void {
    const queries = this.programs.queries(config);
    if (queries.checked.size > 0) return;
    this.programs.channel.send([queries.program.getGlobalDiagnostics.gen().next().value]);
    for (const file of this.constants.sources(queries)) if (!isInstalled(file)) queries.checked.add(file);
  }

  /** Compiles a part of a file as the config that owns the file says. */
  transpile(file: string, code: string): { code: string; mappings: string } {
    const config = isInstalled(file) ? undefined : this.owningConfig(file).config;
    return this.guarded(() => transpile(this.programs, config, file, code));
  }

  /** The project's own scripts, by the configs that were read. */
  projectFiles(): string[] {
    return [...new Set(this.programs.listedFiles())].filter((file) => !isInstalled(file));
  }

  /** The project files whose types every file sees. */
  ambientFiles(config: string): readonly string[] {
    const queries = this.programs.queries(config);
    const isAmbient = (file: string): boolean => this.typeImports.isAmbient(file);
    return queries.once("ambient", () => this.constants.sources(queries).filter(isAmbient));
  }

  /** Changes whenever a config's literals might meet other definitions or other global types than before. */
  fingerprint(config: string, withSchemas: boolean): string {
    const { fingerprint, schemas, problems } = this.definitions(this.programs.queries(config));
    const causes = problems.map(({ cause }) => cause);
    return [fingerprint, withSchemas && schemas.fingerprint, causes, this.ambientFiles(config)].join("\n");
  }

  close(): void {
    this.programs.close();
    this.#mappers.close();
  }
}
