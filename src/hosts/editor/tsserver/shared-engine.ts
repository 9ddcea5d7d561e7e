import type ts from "typescript5";
import { EngineThread, isSource } from "../engine-thread.ts";
import { explainOutage } from "../merge-diagnostics.ts";
import type { Answer, Question, ValueHint } from "../protocol.ts";

/** The plugin's entry in a tsconfig, or what the VS Code extension of any version gives in its place. */
export interface PluginConfig {
  readonly timeout?: unknown;
  /** Takes the function that gives a file's hints. */
  readonly serveHints?: (hintsOf: (file: string) => readonly ValueHint[]) => void;
}

/** One engine for all the projects of a tsserver, since they share its buffers and often their files. */
export class SharedEngine {
  /** The VS Code extension fetches the hints itself, so they must not come with TypeScript's too. */
  hintsOnRequest = false;
  readonly #service: ts.server.ProjectService;
  readonly #script: string;
  readonly #projects = new Set<ts.server.Project>();
  readonly #texts = new WeakMap<ts.IScriptSnapshot, string>();
  #thread: EngineThread | undefined;
  #timeout: number | undefined;
  /** The file that shows the engine's outage, while it lasts. */
  #bearer: string | undefined;
  #logged: string | undefined;

  constructor(service: ts.server.ProjectService, script: string) {
    this.#service = service;
    this.#script = script;
    process.on("exit", () => this.#thread?.close());
  }

  join({ project, config }: ts.server.PluginCreateInfo): void {
    const { timeout, serveHints } = config as PluginConfig;
    this.#projects.add(project);
    this.hintsOnRequest ||= typeof serveHints === "function";
    if (typeof serveHints === "function") serveHints((file) => this.ask(project, { ask: "hints", file }).hints ?? []);
    if (typeof timeout === "number" && timeout > 0) this.#timeout = Math.max(timeout, this.#timeout ?? 0);
  }

  leave(project: ts.server.Project): void {
    this.#projects.delete(project);
    if (this.#projects.size > 0) return;
    this.#thread?.close();
    this.#thread = this.#timeout = undefined;
  }

  ask(project: ts.server.Project, question: Question & { file: string }): Answer {
    const { openFiles } = this.#service;
    const root = openFiles.get(this.#service.toPath(question.file)) ?? project.getCurrentDirectory();
    this.#thread ??= new EngineThread(this.#script, { root, timeout: this.#timeout }, () => {
      // The event is for all open files, whichever project sends it.
      [...this.#projects][0]?.refreshDiagnostics();
    });
    const answer = this.#thread.askSync(question, this.#buffers());
    if (answer.diagnostics) this.#bearer = undefined;
    return answer;
  }

  /** The warning for a outage, in one open file only. A plugin has no other way to reach the user. */
  warning(file: string, outage: string): string | undefined {
    const text = explainOutage(outage);
    if (text !== this.#logged) this.#service.logger.info((this.#logged = text));
    if (this.#bearer === undefined || !this.#service.openFiles.has(this.#service.toPath(this.#bearer)))
      this.#bearer = file;
    return file === this.#bearer ? text : undefined;
  }

  #buffers(): Map<string, string> {
    const buffers = new Map<string, string>();
    for (const path of this.#service.openFiles.keys()) {
      const info = this.#service.getScriptInfoForPath(path as ts.Path);
      if (!info || !isSource(info.fileName)) continue;
      const snapshot = info.getSnapshot();
      if (!this.#texts.has(snapshot)) this.#texts.set(snapshot, snapshot.getText(0, snapshot.getLength()));
      buffers.set(info.fileName, this.#texts.get(snapshot)!);
    }
    return buffers;
  }
}
