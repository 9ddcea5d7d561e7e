import { hasLanguageTool, HostEngine } from "../../engine/index.ts";
import { isDeclarationFile, isTypeScript } from "../../model/file-types.ts";
import { isInstalled, realPath } from "../../model/paths.ts";
import { caughtProblem } from "../../model/problem.ts";
import { withoutBom } from "../../model/source.ts";
import { FolderWatcher } from "../folder-watcher.ts";
import { type OpenFile, Presenter } from "./presenter.ts";
import type { Answer, Fix, Question, ShownError, ThreadSettings } from "./protocol.ts";
import { quickFixes } from "./quick-fixes.ts";

const QUIET_MS = 200;
const PLAIN_REFRESH_MS = 2000;
/** An answer is given again, while no file changes, for this many times as long as it took to find. */
const REUSE_FACTOR = 10;
const SLOW_MS = 1000;

/** What both editors ask of the engine: it holds their buffers, and follows the disk for the rest. */
export class EditorService {
  readonly #engine: HostEngine;
  readonly #onOutdated: () => void;
  readonly #buffers = new Map<string, OpenFile>();
  readonly #presenter: Presenter;
  readonly #watcher = new FolderWatcher(() => this.#lookSoon(true));
  /** The open files whose diagnostics the engine had a part in. */
  readonly #shown = new Set<string>();
  readonly #slow = new Map<string, { version: number; until: number; answer: Answer }>();
  #lastFixes: { key: string; fixes: readonly Fix[] } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #refreshedAt = 0;
  #busy = false;
  #diskChanged = false;

  /** `onOutdated` is called when a change to one file has outdated the diagnostics of another. */
  constructor({ root, timeout }: ThreadSettings, onOutdated: () => void) {
    this.#engine = new HostEngine({ root: realPath(root), timeout, watch: true, checksOnly: true });
    this.#onOutdated = onOutdated;
    this.#presenter = new Presenter(this.#engine, this.#buffers);
  }

  setBuffer(name: string, text: string | undefined): void {
    const file = realPath(name);
    const source = text === undefined ? undefined : withoutBom(text);
    if (source === undefined) for (const each of [this.#buffers, this.#shown, this.#slow]) each.delete(file);
    else this.#buffers.set(file, { name, shift: text!.length - source.length });
    this.#engine.setBuffer(file, source);
    if ([...this.#shown].some((other) => other !== file)) this.#lookSoon(false);
  }

  async answer(question: Question): Promise<Answer> {
    if (question.file === undefined) return {};
    const file = realPath(question.file);
    if (isInstalled(file) || isDeclarationFile(file)) return { plain: true };
    this.#busy = true;
    try {
      // A config can bring any file into our care.
      for (const config of this.#engine.configsAround(file).consulted) this.#engine.invalidate(config);
      // Most files are plain, and must not pay for a look at the disk on each keystroke.
      const due = performance.now() - this.#refreshedAt > PLAIN_REFRESH_MS;
      const failing =
        question.ask === "diagnostics" && question.failing && (isTypeScript(file) || hasLanguageTool(file));
      if (due || this.#engine.concerns(file) || (failing && this.#engine.seesBareLiterals(file))) this.#refresh();
      const plain = !this.#engine.concerns(file);
      if (question.ask === "fixes") return { fixes: await this.#fixes(file, question.error), plain };
      if (plain && !(failing && this.#engine.seesBareLiterals(file))) {
        this.#shown.delete(file);
        return { plain };
      }
      this.#announce(question.ask === "diagnostics" ? file : undefined);
      if (question.ask === "diagnostics") return { ...(await this.#diagnose(file)), plain };
      const output = await this.#engine.compile(file);
      if (question.ask === "hints") return { hints: this.#presenter.hints(file, output) };
      if (question.ask === "hover") return { hover: this.#presenter.hover(file, output, question.offset) };
      return { definitions: this.#presenter.definitions(file, output, question.offset) };
    } catch (error) {
      return { outage: caughtProblem(`checking ${file}`, error).message };
    } finally {
      this.#busy = false;
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#watcher.close();
    await this.#engine.close();
  }

  /** The engine keeps no result that has errors, so an editor that gave up waiting would never see a slow one. */
  async #diagnose(file: string): Promise<Answer> {
    const began = performance.now();
    const known = this.#slow.get(file);
    if (known?.version === this.#engine.version && began < known.until) return known.answer;
    this.#shown.add(file);
    const answer = { diagnostics: this.#presenter.diagnostics(file, await this.#engine.checkFile(file)) };
    this.#watcher.watch(this.#engine.folders());
    const took = performance.now() - began;
    if (took > SLOW_MS)
      this.#slow.set(file, { version: this.#engine.version, until: began + took * REUSE_FACTOR, answer });
    return answer;
  }

  /** An editor asks each time the cursor moves over an error, and finding the fixes takes several checks. */
  async #fixes(file: string, { start, end, number }: ShownError): Promise<readonly Fix[]> {
    const shift = this.#buffers.get(file)?.shift;
    if (shift === undefined) return [];
    const key = (): string => `${this.#engine.version} ${start} ${end} ${number} ${file}`;
    if (this.#lastFixes?.key === key()) return this.#lastFixes.fixes;
    this.#announce();
    const found = await quickFixes(this.#engine, file, { start: start - shift, end: end - shift, number });
    // The trials left the buffer as it was, so nothing that the editor shows is outdated.
    this.#engine.takeStale();
    this.#lastFixes = { key: key(), fixes: this.#presenter.fixes(file, found) };
    return this.#lastFixes.fixes;
  }

  #refresh(): void {
    this.#refreshedAt = performance.now();
    this.#diskChanged = false;
    this.#engine.invalidate();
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
    const stale = this.#engine.takeStale().files;
    if (stale.some((file) => file !== inHand && this.#shown.has(file))) this.#onOutdated();
  }
}
