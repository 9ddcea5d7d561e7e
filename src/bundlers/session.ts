import { createRequire } from "node:module";
import type { Workspace } from "../engine/filter/index.ts";
import type { Aliases } from "../engine/filter/specifiers.ts";
import type { Core, Transformed } from "../engine/index.ts";
import { memo } from "../engine/memo.ts";
import { directoryOf, isScript, isTypeScript, realPath, slashed } from "../engine/paths.ts";
import { createWorkspace, type SharedOptions } from "../options.ts";
import { HeadStart } from "./head-start.ts";
import { Lookout } from "./lookout.ts";

type FilterPattern = string | RegExp | readonly (string | RegExp)[];

/** The plugin's options. None is required. */
export interface Options extends SharedOptions {
  /** The files to convert, as globs or regular expressions. The default is all. Definitions may stand anywhere. */
  readonly include?: FilterPattern;
  /** The files to leave as they are. */
  readonly exclude?: FilterPattern;
}

/** What a bundler says of itself before its first build. */
export interface Host {
  root: string;
  aliases: Aliases;
  /** Results outlive a build, in a watcher or a cache. */
  watch: boolean;
}

// Shared by every copy of the plugin in a process. Under `everywhere` nothing in a converted file shows that it is
// one, and a second copy in the same pipeline would convert its values again.
const converted = new Map<string, string>();

/** One plugin instance's engine, from a bundler's first build to its last. Loads the engine when a file needs it. */
export class Session {
  readonly options: Options;
  readonly host: Host = { root: process.cwd(), aliases: {}, watch: false };
  /** The files whose last result is outdated, until they are transformed again. */
  readonly stale: Set<string> = new Set();
  /** The causes of the errors that this build has reported. */
  readonly reported: Set<string> = new Set();
  /** By file, whether it concerned the plugin when it was last seen. */
  readonly seen: Map<string, boolean> = new Map();
  #workspace: Workspace | undefined;
  #headStart: HeadStart | undefined;
  #core: Core | undefined;
  #loading: Promise<Core> | undefined;
  #lookout: Lookout | undefined;
  #included: ((file: string) => boolean) | undefined;
  readonly #folders = new Map<string, string>();
  #mayConcernMore = false;
  /** Some stale file has no changed dependency that would tell the bundler. */
  #unforeseen = false;
  #builds = 0;
  #looked = false;

  constructor(options: Options) {
    this.options = options;
  }

  get workspace(): Workspace {
    if (this.#workspace) return this.#workspace;
    const workspace = (this.#workspace = createWorkspace(this.host.root, this.options, this.host.aliases));
    workspace.brief = !this.host.watch;
    workspace.onChange((file, moved) => {
      this.#mayConcernMore ||=
        moved || /unplugin-literals|defineMacro|\bexport\b[^;]*\bfrom\b/.test(workspace.files.text(file) ?? "");
    });
    const headStart = (this.#headStart = new HeadStart(workspace, this.options.timeout, (file) => this.includes(file)));
    // Under `everywhere` every file asks for types, and so the first one has started both already.
    workspace.onGlance = (file, text) => {
      if (text.includes("use literals") || text.includes("unplugin-literals/macros")) headStart.expect(file, text);
    };
    return workspace;
  }

  /** Watches for what a bundler cannot know to watch. */
  get lookout(): Lookout {
    return (this.#lookout ??= new Lookout(() => {
      this.refresh();
      return this.stale.size > 0 && this.#unforeseen;
    }));
  }

  /** The real path of a module's file. */
  fileOf(id: string): string {
    const path = slashed(id.includes("?") ? id.slice(0, id.indexOf("?")) : id);
    const folder = directoryOf(path);
    const real = memo(this.#folders, folder, () => realPath(folder));
    return real === folder ? path : real + path.slice(folder.length);
  }

  includes(file: string): boolean {
    const { include, exclude } = this.options;
    if (include === undefined && exclude === undefined) return true;
    this.#included ??= (
      createRequire(import.meta.url)("unplugin-utils") as typeof import("unplugin-utils")
    ).createFilter(include, exclude, {
      resolve: this.workspace.root,
    });
    return this.#included(file);
  }

  /** Undefined, and at once, for a file that does not concern the plugin. */
  transform<T>(file: string, code: string, use: (result: Transformed) => T): Promise<T> | undefined {
    this.stale.delete(file);
    const concerns =
      this.workspace.concerns(file, code) && (converted.get(file) !== code || code === this.workspace.files.text(file));
    this.seen.set(file, concerns);
    return concerns ? this.#transform(file, code, use) : undefined;
  }

  /** Of the files that some entries import, directly or not, those that do not concern the plugin. */
  lookAhead(entries: readonly string[]): string[] {
    this.refresh();
    this.#looked = true;
    return this.workspace.glance.sift(entries, (file, text) => this.#headStart!.expect(file, text));
  }

  /** True once after `lookAhead`, whose reading of the files serves the build that then starts. */
  justLooked(): boolean {
    const looked = this.#looked;
    this.#looked = false;
    return looked;
  }

  /** The files whose change could make a file concern the plugin. */
  configsOf(file: string): readonly string[] {
    return isTypeScript(file) ? this.workspace.tsconfigs.around(file).consulted : [];
  }

  startBuild(): void {
    this.#builds++;
    this.reported.clear();
  }

  /** Closes after the last of some builds that overlap, unless more are to come. */
  async endBuild(more: boolean): Promise<void> {
    this.#builds = Math.max(0, this.#builds - 1);
    if (this.#builds === 0 && !more) await this.close();
    else if (this.#core && this.#lookout) this.#lookout.watch(this.#core.folders());
  }

  /** Takes note of a changed, new or deleted file. */
  changed(id: string): void {
    const file = this.fileOf(id);
    const files = this.#workspace?.files;
    if (!files || !(isScript(file) || file.endsWith(".json") || files.has(file))) return;
    files.reload(file);
    this.#collect();
  }

  /** Looks on disk for what changed. */
  refresh(): void {
    if (this.#core) this.#core.refresh();
    else this.#workspace?.files.refresh();
    this.#collect();
  }

  async close(): Promise<void> {
    const loading = this.#loading;
    const workspace = this.#workspace;
    this.#lookout?.close();
    this.#workspace = this.#headStart = this.#core = this.#loading = this.#lookout = this.#included = undefined;
    for (const file of this.seen.keys()) converted.delete(file);
    for (const state of [this.seen, this.stale, this.#folders]) state.clear();
    await (await loading)?.close();
    // These may have started early for a file that the bundler then left out.
    workspace?.programs?.close();
    await workspace?.runner?.close();
  }

  #transform<T>(file: string, code: string, use: (result: Transformed) => T): Promise<T> {
    const { workspace } = this;
    const { timeout } = this.options;
    this.#headStart!.expect(file, code);
    this.#loading ??= import("../engine/index.ts").then(
      ({ Core }) => (this.#core = new Core(workspace, { timeout, watch: this.host.watch })),
    );
    const finish = (result: Transformed): T => {
      if (result.output && result.config) converted.set(file, result.output.code);
      return use(result);
    };
    const run = (core: Core): Promise<T> => core.transformInto(finish, file, code, !this.includes(file));
    return this.#core ? run(this.#core) : this.#loading.then(run);
  }

  #collect(): void {
    const { files = [], unforeseen = false } = this.#core?.takeStale() ?? {};
    if (this.stale.size === 0) this.#unforeseen = false;
    this.#unforeseen ||= unforeseen;
    for (const file of files) this.stale.add(file);
    if (!this.#mayConcernMore) return;
    this.#mayConcernMore = false;
    // An import that has become a macro changes a file that nothing else would.
    for (const [file, concerned] of this.seen) {
      if (concerned || !this.workspace.concerns(file, this.workspace.files.text(file) ?? "")) continue;
      this.stale.add(file);
      this.#unforeseen = true;
    }
  }
}
