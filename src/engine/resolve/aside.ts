import type { Workspace } from "../filter/index.ts";
import { Programs, type Project } from "./programs.ts";
import { type Report, report } from "./report.ts";

/**
 * Checks a project as it is written, in a second checker, so that the first stays free for questions. One checker
 * does one thing at a time. Each method throws if that checker fails.
 */
export class Aside {
  readonly #workspace: Workspace;
  readonly #programs: Programs;
  readonly #project: Project;

  constructor(workspace: Workspace, project: Project) {
    this.#workspace = workspace;
    this.#programs = new Programs(workspace);
    this.#project = project;
  }

  /** Has it read the program. It does not wait. */
  open(): void {
    // Reading the config again completes the handshake, which an errand cannot do.
    this.#programs.openAhead(this.#programs.project(this.#project.file));
  }

  /** Has it check every file, and remember what it found. It does not wait. */
  start(): void {
    const programs = this.#programs;
    programs.errands.ask(programs.view(this.#project).program.getGlobalDiagnostics.gen());
  }

  finish(): Report {
    return report(this.#workspace, this.#programs, this.#project, new Map());
  }

  close(): void {
    this.#programs.close();
  }
}
