import { checkFile, hasBareLiterals } from "../engine/check.ts";
import { Refusal } from "../engine/diagnostics.ts";
import { withoutBom } from "../engine/files.ts";
import { Workspace } from "../engine/filter/index.ts";
import type { Core } from "../engine/index.ts";
import { isDeclarationFile, isInstalled, isTypeScript, realPath } from "../engine/paths.ts";
import { FolderWatcher } from "../engine/watcher.ts";
import { type OpenFile, Presenter } from "./presenter.ts";
import type { Answer, Question, Settings } from "./protocol.ts";

const QUIET_MS = 200;
const PLAIN_REFRESH_MS = 2000;
/** An answer is given again, while no file changes, for this many times as long as it took to find. */
const REUSE_FACTOR = 10;
const SLOW_MS = 1000;

/** What both editors ask of the engine: it holds their buffers, and follows the disk for the rest. */
export class EditorService {
  readonly #workspace: Workspace;
  readonly #timeout: number | undefined;
  readonly #onOutdated: () => void;
  readonly #buffers = new Map<string, OpenFile>();
  readonly #presenter: Presenter;
  readonly #watcher = new FolderWatcher(() => this.#lookSoon(true));
  /** The open files whose diagnostics the engine had a part in. */
  readonly #shown = new Set<string>();
  readonly #slow = new Map<string, { version: number; until: number; answer: Answer }>();
  /** Absent until a file needs it, as loading it takes time. */
  #core: Core | undefined;
  #timer: NodeJS.Timeout | undefined;
  #refreshedAt = 0;
  #busy = false;
  #diskChanged = false;

  /** `onOutdated` is called when a change to one file has outdated the diagnostics of another. */
  constructor({ root, timeout }: Settings, onOutdated: () => void) {
    this.#workspace = new Workspace(realPath(root), undefined, {});
    this.#timeout = timeout;
    this.#onOutdated = onOutdated;
    this.#presenter = new Presenter(this.#workspace, this.#buffers);
  }

  setBuffer(name: string, text: string | undefined): void {
    const file = realPath(name);
    const source = text === undefined ? undefined : withoutBom(text);
    if (source === undefined) for (const each of [this.#buffers, this.#shown, this.#slow]) each.delete(file);
    else this.#buffers.set(file, { name, shift: text!.length - source.length });
    this.#workspace.files.override(file, source, true);
    if ([...this.#shown].some((other) => other !== file)) this.#lookSoon(false);
  }

  async answer(question: Question): Promise<Answer> {
    if (question.file === undefined) return {};
    const file = realPath(question.file);
    if (isInstalled(file) || isDeclarationFile(file)) return { plain: true };
    this.#busy = true;
    try {
      // A config can bring any file into our care.
      for (const config of this.#workspace.tsconfigs.around(file).consulted) this.#workspace.files.reload(config);
      // Most files are plain, and must not pay for a look at the disk on each keystroke.
      const due = performance.now() - this.#refreshedAt > PLAIN_REFRESH_MS;
      const failing = question.ask === "diagnostics" && question.failing && isTypeScript(file);
      if (due || this.#concerns(file) || (failing && this.#importsLiterals(file))) this.#refresh();
      const plain = !this.#concerns(file);
      if (plain && !(failing && this.#importsLiterals(file))) {
        this.#shown.delete(file);
        return { plain };
      }
      const { Core } = await import("../engine/index.ts");
      const core = (this.#core ??= new Core(this.#workspace, { timeout: this.#timeout, watch: true }));
      this.#announce(question.ask === "diagnostics" ? file : undefined);
      if (question.ask !== "hover") return { ...(await this.#diagnose(core, file)), plain };
      return { hover: this.#presenter.hover(file, (await core.transform(file)).conversions(), question.offset) };
    } catch (error) {
      if (error instanceof Refusal) return { failure: error.message };
      throw error;
    } finally {
      this.#busy = false;
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#watcher.close();
    await this.#core?.close();
  }

  /** The engine keeps no result that has errors, so an editor that gave up waiting would never see a slow one. */
  async #diagnose(core: Core, file: string): Promise<Answer> {
    const began = performance.now();
    const known = this.#slow.get(file);
    if (known?.version === core.version && began < known.until) return known.answer;
    this.#shown.add(file);
    const answer = { findings: this.#presenter.findings(file, await checkFile(core, file)) };
    this.#watcher.watch(core.folders());
    const took = performance.now() - began;
    if (took > SLOW_MS) this.#slow.set(file, { version: core.version, until: began + took * REUSE_FACTOR, answer });
    return answer;
  }

  #concerns(file: string): boolean {
    return this.#workspace.concerns(file, this.#workspace.files.text(file) ?? "");
  }

  #importsLiterals(file: string): boolean {
    return [...this.#workspace.imports.closure(file)].some((each) => hasBareLiterals(this.#workspace, each));
  }

  #refresh(): void {
    this.#refreshedAt = performance.now();
    this.#diskChanged = false;
    (this.#core ?? this.#workspace.files).refresh();
  }

  #lookSoon(onDisk: boolean): void {
    this.#diskChanged ||= onDisk;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.#busy) return this.#lookSoon(false);
      if (this.#diskChanged) this.#refresh();
      this.#announce();
    }, QUIET_MS);
  }

  #announce(inHand?: string): void {
    const stale = this.#core?.takeStale().files ?? [];
    if (stale.some((file) => file !== inHand && this.#shown.has(file))) this.#onOutdated();
  }
}
