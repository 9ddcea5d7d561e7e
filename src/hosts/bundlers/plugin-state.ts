import { readFileSync } from "node:fs";
import { createFilter } from "unplugin-utils";
import { hasLanguageTool, type HostEngine, settingsFor, type SharedOptions } from "../../engine/index.ts";
import { log, logCaught } from "../../model/debug.ts";
import type { Environment, HostReplacer, HostResolver } from "../../model/environment.ts";
import { isScriptOrJson, isTypeScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Output } from "../../model/output.ts";
import { realPath, relativePath, slashed } from "../../model/paths.ts";
import { placedInPage } from "./inline-script.ts";
import { engineFor } from "../remote/remote-engine.ts";
import { StampFile } from "./stamp-file.ts";

type FilterPattern = string | RegExp | readonly (string | RegExp)[];

/** The plugin's options. None is required. */
export interface Options extends SharedOptions {
  /** The files to convert, as globs or regular expressions. The default is all. Definitions may stand anywhere. */
  readonly include?: FilterPattern;
  /** The files to leave as they are. */
  readonly exclude?: FilterPattern;
}

/** What a bundler says of itself before its first build. */
export interface BundlerSettings {
  root: string;
  environment: Environment;
  /** These may change from one build to the next. */
  resolve?: HostResolver;
  replace?: HostReplacer;
  /** What another plugin gives for a file, where one loads it. */
  load?: (file: string) => Promise<{ plugin: string; code: string } | undefined>;
  /** Results outlive a build, in a watcher or a cache. */
  watch: boolean;
}

/** What a bundler was given for a file. There is no `code` where that was the source. */
export interface LastResult {
  readonly source: string;
  readonly code: string | undefined;
}

// Shared by every copy of the plugin in a process. Under `everywhere` nothing in a converted file shows that it is
// one, and a second copy in the same pipeline would convert its values again.
const converted = new Map<string, string>();

/** One plugin instance's engine, from a bundler's first build to its last. */
export class PluginState {
  readonly options: Options;
  readonly bundler: BundlerSettings = { root: process.cwd(), environment: {}, watch: false };
  /** The files whose last result is outdated, until they are transformed again. */
  readonly stale: Set<string> = new Set();
  /** The causes of the errors that this build has reported. */
  readonly reported: Set<string> = new Set();
  /** The files that the bundler has handed over. */
  readonly seen: Set<string> = new Set();
  #engine: HostEngine | undefined;
  #stamp: StampFile | undefined;
  #included: ((file: string) => boolean) | undefined;
  readonly #files = new Map<string, string>();
  /** By real path, the bundler's name for a file, where a link or the case of a letter makes it another. */
  readonly #names = new Map<string, string>();
  /** While watching, what each file last became, if it had no errors. */
  readonly results: Map<string, LastResult> = new Map();
  /** Some stale file has no changed dependency that would tell the bundler. */
  #unforeseen = false;
  #builds = 0;

  constructor(options: Options) {
    this.options = options;
  }

  /** Made on first use, by when the bundler has said what it is. */
  get engine(): HostEngine {
    const { root, environment, watch } = this.bundler;
    return (this.#engine ??= engineFor({
      ...settingsFor(root, this.options),
      ...environment,
      resolve: (specifier, importer) => this.bundler.resolve?.(specifier, this.#names.get(importer) ?? importer),
      replace: async (file, code, globals) =>
        this.bundler.replace?.(this.#names.get(file) ?? file, code, globals) ?? { code, define: {} },
      loadedBy: (file) => this.#loadedBy(file),
      watch,
      singleBuild: !watch,
    }));
  }

  async #loadedBy(file: string): Promise<string | undefined> {
    const bare = (text: string): string => text.replace(/\/\/# sourceMappingURL=.*/g, "").trim();
    try {
      const loaded = await this.bundler.load?.(this.#names.get(file) ?? file);
      return loaded && bare(loaded.code) !== bare(readFileSync(file, "utf8")) ? loaded.plugin : undefined;
    } catch (error) {
      // If the program has this file, the bundler reports the same error there.
      return void logCaught(`asking the plugins for ${file}`, error);
    }
  }

  /** Tells a bundler of what it cannot know to watch. */
  get stamp(): StampFile {
    return (this.#stamp ??= new StampFile(() => {
      this.refresh();
      return this.stale.size > 0 && this.#unforeseen;
    }));
  }

  /** The real path of a module's file. */
  fileOf(id: string): string {
    const path = slashed(id.includes("?") ? id.slice(0, id.indexOf("?")) : id);
    return memo(this.#files, path, () => {
      const real = realPath(path);
      if (real !== path) this.#names.set(real, path);
      return real;
    });
  }

  /** Whether the `include` and `exclude` options cover a file. */
  includes(file: string): boolean {
    const { include, exclude } = this.options;
    if (include === undefined && exclude === undefined) return true;
    return (this.#included ??= createFilter(include, exclude, { resolve: this.engine.root }))(file);
  }

  /** Undefined for a file that does not concern the plugin, and at once unless the bundler has to be asked. */
  transform(file: string, code: string): Promise<Output | undefined> | undefined {
    const { engine } = this;
    this.stale.delete(file);
    this.seen.add(file);
    if (converted.get(file) === code && code !== engine.text(file)) return undefined;
    this.results.delete(file);
    const concerns = engine.concernsByHost(file, code);
    if (typeof concerns === "boolean") return concerns ? this.#compile(file, code) : undefined;
    return concerns.then((confirmed) => (confirmed ? this.#compile(file, code) : undefined));
  }

  #compile(file: string, code: string): Promise<Output> {
    const { engine } = this;
    if (!this.includes(file))
      log.skip(`${relativePath(engine.root, file)}: the include and exclude options leave it out`);
    return engine.compile(file, code, !this.includes(file)).then((output) => {
      if (output.rewritten && output.config) converted.set(file, output.rewritten.code);
      if (this.bundler.watch && output.diagnostics.length === 0 && output.source === engine.text(file))
        this.results.set(file, { source: output.source, code: output.rewritten?.code });
      return file.endsWith(".html") ? placedInPage(output, file, engine.text(file) ?? "") : output;
    });
  }

  /** Whether an outdated file still becomes what the bundler last got for it. */
  async isUnchanged(file: string, last: LastResult): Promise<boolean> {
    if (last.source !== this.engine.text(file)) return false;
    const { diagnostics, rewritten } = await this.engine.compile(file, last.source, !this.includes(file));
    return diagnostics.length === 0 && rewritten?.code === last.code;
  }

  /** The files whose change could make a file concern the plugin. */
  configsOf(file: string): readonly string[] {
    return isTypeScript(file) || hasLanguageTool(file) ? this.engine.configsAround(file).consulted : [];
  }

  startBuild(): void {
    this.#builds++;
    this.reported.clear();
  }

  /** Closes after the last of some builds that overlap, unless more are to come. */
  async endBuild(more: boolean): Promise<void> {
    this.#builds = Math.max(0, this.#builds - 1);
    if (this.#builds === 0 && !more) await this.close();
    else if (this.#engine) this.#stamp?.watch(this.#engine.folders());
  }

  /** Whether a change to a file can matter to the engine. */
  follows(id: string): boolean {
    const file = this.fileOf(id);
    return isScriptOrJson(file) || hasLanguageTool(file) || !!this.#engine?.hasRead(file);
  }

  /** Takes note of a changed, new or deleted file. */
  async changed(id: string): Promise<void> {
    // A link may lead elsewhere now.
    this.#files.delete(slashed(id));
    if (!this.follows(id)) return;
    this.#engine?.invalidate(this.fileOf(id));
    await this.#engine?.confirmImports();
    this.#takeStale();
  }

  /** Looks on disk for what changed. */
  refresh(): void {
    this.#engine?.invalidate();
    this.#takeStale();
  }

  #takeStale(): void {
    if (!this.#engine) return;
    const { files, unforeseen } = this.#engine.takeStale();
    this.#unforeseen = unforeseen || (this.#unforeseen && this.stale.size > 0);
    for (const each of files) this.stale.add(each);
  }

  async close(): Promise<void> {
    const engine = this.#engine;
    this.#stamp?.close();
    this.#engine = this.#stamp = this.#included = undefined;
    for (const file of this.seen) converted.delete(file);
    for (const held of [this.seen, this.stale, this.#files, this.#names, this.results]) held.clear();
    await engine?.close();
  }
}
