import { createFileSystemLayer } from "typescript/fs";
import {
  type API,
  type CreateSnapshotParams,
  type ParsedCommandLine,
  type ProjectId,
  type RawCompilerOptions,
  type Snapshot,
} from "typescript/sync";
import type { Workspace } from "../filter/index.ts";
import type { Tsconfig } from "../filter/tsconfigs.ts";
import { memo } from "../memo.ts";
import { ancestors, directoryOf, isInstalled, PLATFORM, realPath } from "../paths.ts";
import { Bystanders } from "./bystanders.ts";
import { startChecker, threadingOptions } from "./checker.ts";
import { Errands } from "./errands.ts";
import { modernise, type ParsedOptions } from "./options.ts";
import { View } from "./view.ts";

const AFRESH = { fileNotifications: { invalidateAll: true } } as const;

/** A `tsconfig.json`, as the checker read it. */
export interface Project {
  readonly file: string;
  readonly parsed: ParsedCommandLine;
  /** Real paths, as bundlers give them. */
  readonly roots: ReadonlySet<string>;
}

/** How a program's files differ from its project's. */
interface Roots {
  /** Files that the config leaves out, added to see whether they hold anything to convert. */
  readonly adopted: ReadonlySet<string>;
  readonly omitted: ReadonlySet<string>;
}

interface Open extends Roots {
  readonly id: ProjectId;
  view?: View;
}

/** The checker's process and its programs, kept in step with the workspace. */
export class Programs {
  readonly bystanders: Bystanders;
  readonly #workspace: Workspace;
  #api: API | undefined;
  #errands: Errands | undefined;
  /** Waits for the program that `openAhead` asked for. */
  #opening: (() => void) | undefined;
  #snapshot: Snapshot | undefined;
  readonly #projects = new Map<string, Project>();
  readonly #open = new Map<string, Open>();
  readonly #changed = new Set<string>();
  #moved = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.bystanders = new Bystanders(workspace);
    workspace.onChange((file, moved) => {
      this.bystanders.need(file);
      this.#changed.add(file);
      if (!moved) return;
      this.relink();
      this.#projects.clear();
    });
  }

  /** Forgets where imports lead. */
  relink(): void {
    this.#moved = true;
  }

  /** Finds files that were added to a project that has been read. */
  refresh(): void {
    for (const [file, { parsed }] of new Map(this.#projects)) {
      const known = new Set(parsed.fileNames);
      for (const name of this.api.parseConfigFile(file).fileNames) {
        if (!known.has(name)) this.#workspace.files.joined(realPath(name));
      }
    }
  }

  /** The folders of the projects that have been read: those with a file, and those between them and the config. */
  folders(): Set<string> {
    const folders = new Set<string>();
    for (const { file, roots } of this.#projects.values()) {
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
    return (this.#api ??= startChecker(this.#workspace.root, this.#workspace.brief));
  }

  get errands(): Errands {
    return (this.#errands ??= new Errands(this.api));
  }

  /** Has the checker read the first program while this thread goes on. */
  openAhead(project: Project): void {
    if (this.#snapshot || this.#opening) return;
    this.#catchUp();
    const roots = { adopted: new Set<string>(), omitted: this.bystanders.of(project) };
    const request = this.#request(project, undefined, roots);
    const receive = this.errands.ask(this.api.createSnapshot.gen({ ...request, ...AFRESH }));
    this.#opening = () => this.#opened(project, receive(), undefined, roots);
  }

  project(file: string): Project {
    return memo(this.#projects, file, () => {
      const parsed = this.api.parseConfigFile(file);
      // `parseConfigFile` keeps quiet about the syntax errors of the file itself.
      const { error } = this.api.readConfigFile(file);
      if (error && error.code < 2000) parsed.errors.push(error);
      // A link is a folder's property far more often than a file's, and there are far fewer folders.
      const folders = new Map<string, string>();
      const real = (name: string): string => {
        const folder = name.slice(0, name.lastIndexOf("/"));
        return memo(folders, folder, () => realPath(folder || "/")).replace(/\/$/, "") + name.slice(folder.length);
      };
      return { file, parsed, roots: new Set(parsed.fileNames.map(real)) };
    });
  }

  /** The project that lists a file, or else one that imports it. */
  ownerOf(file: string, configs: readonly Tsconfig[]): Project | undefined {
    this.bystanders.need(file);
    if (configs.length > 0 && !configs[0].solution && this.project(configs[0].file).roots.has(file))
      return this.project(configs[0].file);
    const all = configs.filter((config) => !config.solution).map((config) => config.file);
    // A monorepo's base config lists every file, so the nearest config has its full say first.
    const nearest = all.filter((config) => config.startsWith(`${directoryOf(configs[0].file)}/`));
    const lists = (config: string): boolean => this.project(config).roots.has(file);
    const imports = (config: string): boolean =>
      !this.#open.get(config)?.adopted.has(file) && this.view(this.project(config)).has(file);
    const owner =
      nearest.find(lists) ?? nearest.find(imports) ?? all.find(lists) ?? [...all, ...this.#open.keys()].find(imports);
    return owner === undefined ? undefined : this.project(owner);
  }

  /** The program as the workspace now stands. */
  view(project: Project, adopt?: string): View {
    this.#catchUp();
    let open = this.#open.get(project.file);
    if (!open || (adopt && !open.adopted.has(adopt)) || open.omitted !== this.bystanders.of(project))
      open = this.#create(project, open, adopt);
    return (open.view ??= new View(this.api, this.#snapshot!.getProject(open.id)!, open.omitted));
  }

  /** Runs `use` on a copy of the program in which some files have other text. */
  withTexts<T>(project: Project, texts: ReadonlyMap<string, string>, use: (view: View) => T): T {
    const base = this.view(project);
    if (texts.size === 0) return use(base);
    const { id, omitted } = this.#open.get(project.file)!;
    const snapshot = this.#snapshot!.update({ fileSystem: createFileSystemLayer([...texts]), ensurePrograms: [id] });
    try {
      return use(new View(this.api, snapshot.getProject(id)!, omitted));
    } finally {
      snapshot.dispose();
    }
  }

  close(): void {
    if (this.#api) this.errands.hangUp();
    this.#api = this.#errands = this.#opening = this.#snapshot = undefined;
    this.#open.clear();
    this.#projects.clear();
  }

  #create(project: Project, previous: Open | undefined, adopt: string | undefined): Open {
    const adopted = new Set([...(previous?.adopted ?? []), ...(adopt ? [adopt] : [])]);
    const roots = { adopted, omitted: this.bystanders.of(project) };
    const request = this.#request(project, previous, roots);
    const next = this.#snapshot
      ? this.#snapshot.update({ ...request, ensurePrograms: true })
      : this.api.createSnapshot({ ...request, ...AFRESH });
    return this.#opened(project, next, previous, roots);
  }

  #request(project: Project, previous: Open | undefined, { adopted, omitted }: Roots): CreateSnapshotParams {
    const { files } = this.#workspace;
    // Read before the checker does: an edit in between then shows as a change, and not as none.
    for (const root of project.roots) if (!isInstalled(root)) files.text(root);
    const compilerOptions = modernise(project.file, project.parsed.options as ParsedOptions) as RawCompilerOptions;
    const { projectReferences } = project.parsed;
    const program = {
      rootFiles: [...[...project.roots].filter((file) => !omitted.has(file)), ...adopted, PLATFORM],
      compilerOptions: { ...compilerOptions, ...threadingOptions(this.#workspace.brief) },
      options: { projectReferences },
    };
    return {
      ...(previous
        ? { reconfigurePrograms: [{ ...program, id: previous.id as never }] }
        : { createPrograms: [program] }),
      fileSystem: createFileSystemLayer(files.overrides()),
    };
  }

  #opened(project: Project, next: Snapshot, previous: Open | undefined, roots: Roots): Open {
    this.#advance(next);
    const open = { id: previous?.id ?? next.operation.createdPrograms![0].id, ...roots };
    this.#open.set(project.file, open);
    return open;
  }

  #catchUp(): void {
    const opening = this.#opening;
    this.#opening = undefined;
    opening?.();
    if (this.#moved) {
      this.#advance(undefined);
      this.#open.clear();
    } else if (this.#snapshot && this.#changed.size > 0) {
      const texts = [...this.#changed].map((file) => [file, this.#workspace.files.text(file) ?? ""] as const);
      this.#advance(this.#snapshot.update({ fileSystem: createFileSystemLayer(texts), ensurePrograms: true }));
    }
    this.#moved = false;
    this.#changed.clear();
  }

  #advance(next: Snapshot | undefined): void {
    this.#snapshot?.dispose();
    this.#snapshot = next;
    this.api.clearSourceFileCache();
    for (const open of this.#open.values()) open.view = undefined;
  }
}
