import { createFileSystemLayer } from "typescript/fs";
import type { API, ParsedCommandLine, ProjectId, RawCompilerOptions, Snapshot } from "typescript/sync";
import { isScriptOrJson } from "../../model/file-types.ts";
import { componentOf } from "../../model/generated-names.ts";
import { memo } from "../../model/memo.ts";
import { ancestors, directoryOf, isInstalled, PLATFORM, realPath } from "../../model/paths.ts";
import { hasLanguageTool } from "../../support/languages/index.ts";
import type { Tsconfig } from "../files/tsconfigs.ts";
import type { Project } from "../project.ts";
import { Channel } from "./channel.ts";
import { modernise, type ParsedOptions } from "./compiler-options.ts";
import { Copies, type Copy } from "./copies.ts";
import { locateGlobalTypes } from "./global-types.ts";
import { resolverForLinks } from "./linked-files.ts";
import { componentParts, componentsOf, listComponents } from "./program-components.ts";
import { startChecker, threadingOptions } from "./start-process.ts";
import { TypeQueries } from "./type-queries.ts";

/** A `tsconfig.json`, as the checker read it. */
export interface ParsedConfig {
  readonly file: string;
  readonly parsed: ParsedCommandLine;
  /** Real paths, as bundlers give them. */
  readonly roots: ReadonlySet<string>;
  /** The roots that the config itself lists. */
  readonly scripts: readonly string[];
  /** Those that it lists or imports. Their generated scripts are among the roots. */
  readonly components: readonly string[];
}

interface OpenProgram {
  readonly id: ProjectId;
  /** Files that the config leaves out, added to see whether they hold anything to convert. */
  readonly adopted: ReadonlySet<string>;
  queries?: TypeQueries;
}

const NO_INPUTS = 18_003;

/** The checker's process, with a program for each `tsconfig.json`, kept in step with the project's files. */
export class Programs {
  readonly #project: Project;
  readonly #singleBuild: boolean;
  #api: API | undefined;
  #channel: Channel | undefined;
  #snapshot: Snapshot | undefined;
  readonly #configs = new Map<string, ParsedConfig>();
  readonly #open = new Map<string, OpenProgram>();
  readonly #changed = new Set<string>();
  readonly #copies = new Copies((file) => this.#project.files.text(file) ?? "");
  #moved = false;

  constructor(project: Project, singleBuild: boolean) {
    this.#project = project;
    this.#singleBuild = singleBuild;
    project.onChange((file, moved) => this.invalidate(file, moved));
  }

  /** Notes a change, which the next question catches up with. */
  invalidate(file: string, moved: boolean): void {
    this.#changed.add(file);
    if (!moved) return;
    this.forgetImports();
    this.#configs.clear();
  }

  /** Has the checker find anew where imports lead. */
  forgetImports(): void {
    this.#moved = true;
  }

  /** Finds files that have joined a config that was read. */
  refresh(): void {
    for (const [file, { parsed, components }] of new Map(this.#configs)) {
      const known = new Set([...parsed.fileNames, ...components]);
      const { fileNames } = this.api.parseConfigFile(file);
      for (const name of [...fileNames, ...listComponents(this.api, file, fileNames)]) {
        if (!known.has(name)) this.#project.files.joined(realPath(name));
      }
    }
  }

  /** The scripts that the configs which were read list. */
  listedFiles(): string[] {
    return [...this.#configs.values()].flatMap(({ scripts }) => scripts);
  }

  /** The folders of the configs that were read: those with a file, and those between them and the config. */
  folders(): Set<string> {
    const folders = new Set<string>();
    for (const { file, roots } of this.#configs.values()) {
      const top = directoryOf(file);
      folders.add(top);
      for (const root of roots) {
        for (const folder of isInstalled(root) ? [] : ancestors(directoryOf(root))) {
          if (folders.has(folder)) break;
          folders.add(folder);
          if (!folder.startsWith(`${top}/`)) break;
        }
      }
    }
    return folders;
  }

  get api(): API {
    return (this.#api ??= startChecker(this.#project.root, this.#singleBuild));
  }

  get channel(): Channel {
    return (this.#channel ??= new Channel(this.api));
  }

  config(file: string): ParsedConfig {
    return memo(this.#configs, file, () => {
      const parsed = this.api.parseConfigFile(file);
      // `parseConfigFile` keeps quiet about the syntax errors of the file itself.
      const { error } = this.api.readConfigFile(file);
      if (error && error.code < 2000) parsed.errors.push(error);
      const scripts = parsed.fileNames.filter(isScriptOrJson).map((name) => realPath(name));
      const components = componentsOf(this.#project, scripts, listComponents(this.api, file, parsed.fileNames));
      if (components.length > 0) parsed.errors = parsed.errors.filter(({ code }) => code !== NO_INPUTS);
      const { roots } = componentParts(this.#project, components, !!parsed.options.allowJs);
      return { file, parsed, roots: new Set([...scripts, ...roots]), scripts, components };
    });
  }

  /** The config that lists a file, or else one whose program imports it. */
  ownerOf(file: string, configs: readonly Tsconfig[]): string | undefined {
    const all = configs.filter((config) => !config.solution).map((config) => config.file);
    // A monorepo's base config lists every file, so the nearest config has its full say first.
    const nearest = all.filter((config) => config.startsWith(`${directoryOf(configs[0].file)}/`));
    const lists = (config: string): boolean => this.config(config).roots.has(file);
    const imports = (config: string): boolean =>
      !this.#open.get(config)?.adopted.has(file) && this.queries(config).files.has(file);
    return (
      nearest.find(lists) ?? nearest.find(imports) ?? all.find(lists) ?? [...all, ...this.#open.keys()].find(imports)
    );
  }

  /** A config's program as the files now stand. `adopt` is a file to add to it. */
  queries(config: string, adopt?: string): TypeQueries {
    this.#catchUp();
    let open = this.#open.get(config);
    if (!open || (adopt && !open.adopted.has(adopt))) open = this.#create(this.config(config), open, adopt);
    return (open.queries ??= new TypeQueries(this.api, this.#snapshot!.getProject(open.id)!));
  }

  /** A config's program in which some files have other text. */
  copy(config: string, texts: ReadonlyMap<string, string>): Copy {
    const queries = this.queries(config);
    if (texts.size === 0) return { queries, release() {} };
    const { id } = this.#open.get(config)!;
    return this.#copies.open({ api: this.api, snapshot: this.#snapshot!, id, queries }, texts);
  }

  /** Runs `use` on such a copy. */
  withTexts<T>(config: string, texts: ReadonlyMap<string, string>, use: (queries: TypeQueries) => T): T {
    const copy = this.copy(config, texts);
    try {
      return use(copy.queries);
    } finally {
      copy.release();
    }
  }

  /** Ends the process. The next question starts a new one. */
  close(): void {
    if (this.#api) this.channel.hangUp();
    this.#api = this.#channel = this.#snapshot = undefined;
    this.#copies.clear(false);
    this.#open.clear();
    this.#configs.clear();
  }

  #create(
    { file, parsed, roots, components }: ParsedConfig,
    previous: OpenProgram | undefined,
    adopt?: string,
  ): OpenProgram {
    const { files } = this.#project;
    // Read before the checker does: an edit in between then shows as a change, and not as none.
    for (const root of roots) if (!isInstalled(root)) files.text(root);
    const adopted = new Set([...(previous?.adopted ?? []), ...(adopt ? [adopt] : [])]);
    const compilerOptions = modernise(file, parsed.options as ParsedOptions) as RawCompilerOptions;
    if (directoryOf(file) !== this.#project.root)
      compilerOptions.types = locateGlobalTypes(this.api, file, compilerOptions);
    // An adopted script brings its component along.
    const all = [...components, ...[...adopted].flatMap((each) => componentOf(each) ?? [])];
    const parts = componentParts(this.#project, all, !!compilerOptions.allowJs);
    const program = {
      rootFiles: [...new Set([...roots, ...adopted, ...parts.roots]), PLATFORM],
      compilerOptions: { ...compilerOptions, ...parts.compilerOptions, ...threadingOptions(this.#singleBuild) },
      options: {
        projectReferences: parsed.projectReferences,
        moduleResolver: resolverForLinks(this.api, compilerOptions, parsed.fileNames),
      },
    };
    const request = {
      ...(previous
        ? { reconfigurePrograms: [{ ...program, id: previous.id as never }] }
        : { createPrograms: [program] }),
      fileSystem: createFileSystemLayer([...new Map([...parts.texts, ...files.unsaved()])]),
    };
    const next = this.#snapshot
      ? this.#snapshot.update({ ...request, ensurePrograms: true })
      : this.api.createSnapshot({ ...request, fileNotifications: { invalidateAll: true } });
    this.#advance(next);
    const open = { id: previous?.id ?? next.operation.createdPrograms![0].id, adopted };
    this.#open.set(file, open);
    return open;
  }

  #catchUp(): void {
    const isNew = (file: string): boolean =>
      hasLanguageTool(file) && ![...this.#configs.values()].some(({ components }) => components.includes(file));
    const joining = [...this.#changed].flatMap((file) => this.#project.graph.targets(file)).find(isNew);
    if (joining) this.invalidate(joining, true);
    if (this.#moved) {
      this.#advance(undefined);
      this.#open.clear();
    } else if (this.#snapshot && this.#changed.size > 0) {
      const texts = [...this.#changed].map((file) => [file, this.#project.files.text(file) ?? ""] as const);
      this.#advance(this.#snapshot.update({ fileSystem: createFileSystemLayer(texts), ensurePrograms: true }));
    }
    this.#moved = false;
    this.#changed.clear();
  }

  #advance(next: Snapshot | undefined): void {
    this.#copies.clear(true);
    this.#snapshot?.dispose();
    this.#snapshot = next;
    this.api.clearSourceFileCache();
    for (const open of this.#open.values()) open.queries = undefined;
  }
}
