import { type AuditProgress, HostEngine, type ProjectsAudit } from "../../../engine/index.ts";
import type { Diagnostic } from "../../../model/diagnostic.ts";
import { directoryOf } from "../../../model/paths.ts";
import type { Arguments } from "../arguments.ts";
import { asDiagnostics, type CheckRun, engineFor } from "../check-run.ts";

const NOTHING: ProjectsAudit = { files: [], checked: 0, findings: [], unchecked: [] };

/** The projects of one `literals audit`. They share an engine, so that a file which several have is audited once. */
export class AuditRun {
  readonly engines: CheckRun["engines"];
  /** What the last audit came to. */
  result: ProjectsAudit = NOTHING;
  readonly #engine: HostEngine;
  readonly #build: boolean;
  readonly #onProgress: AuditProgress;

  constructor(
    root: string,
    configs: readonly string[],
    { build = false, timeout, watch }: Arguments,
    onProgress: AuditProgress,
  ) {
    const settings = { root, timeout, watch, checksOnly: true };
    this.#engine = configs.length === 1 ? engineFor(configs[0], settings) : new HostEngine(settings);
    this.engines = configs.map((config) => ({ config, engine: this.#engine }));
    this.#build = build;
    this.#onProgress = onProgress;
  }

  async check(): Promise<Diagnostic[]> {
    this.result = await this.#engine
      .auditProjects(
        this.engines.map(({ config }) => config),
        this.#build,
        this.#onProgress,
      )
      .catch((error) => ({ ...NOTHING, findings: asDiagnostics(error) }));
    return [...this.result.findings];
  }

  /** The text that the positions of the last audit refer to. */
  textOf(file: string): string {
    return this.#engine.text(file) ?? "";
  }

  /** The folders of the files that were audited. */
  folders(): string[] {
    return this.result.files.map(directoryOf);
  }

  close(): Promise<void> {
    return this.#engine.close();
  }
}
