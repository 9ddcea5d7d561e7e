import { HostEngine } from "../../engine/index.ts";
import { logCaught } from "../../model/debug.ts";
import { type Diagnostic, distinct, unplaced } from "../../model/diagnostic.ts";
import type { Output } from "../../model/output.ts";
import { directoryOf, isInstalled, isOwnFile } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Arguments } from "./arguments.ts";

/** The projects of one command line, with an engine for each that it names. */
export class CheckRun {
  readonly engines: readonly { readonly engine: HostEngine; readonly config: string }[];
  /** What became of each file in the last check. */
  readonly outputs: Map<string, Output> = new Map();
  readonly #build: boolean;

  constructor(
    root: string,
    configs: readonly string[],
    { build = false, timeout, watch }: Arguments,
    checksOnly = true,
  ) {
    this.#build = build;
    this.engines = configs.map((config) => ({
      config,
      engine: engineFor(config, { root, timeout, watch, checksOnly }),
    }));
  }

  async check(): Promise<Diagnostic[]> {
    const found: Diagnostic[][] = [];
    this.outputs.clear();
    for (const { engine, config } of this.engines)
      found.push(await engine.checkProject(config, this.#build, this.outputs).catch(asDiagnostics));
    return distinct(found.flat());
  }

  /** The text that the positions of the last check refer to. */
  textOf(file: string): string {
    return (this.engines.find(({ engine }) => engine.hasRead(file)) ?? this.engines[0]).engine.text(file) ?? "";
  }

  /** The folders of the files that were checked. A project may import some from outside its own. */
  folders(): string[] {
    return this.engines
      .flatMap(({ engine, config }) =>
        engine.configsFrom(config).configs.flatMap(({ file, solution }) => (solution ? [] : engine.programFiles(file))),
      )
      .filter((file) => !isInstalled(file) && !isOwnFile(file))
      .map(directoryOf);
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map(({ engine }) => engine.close()));
  }
}

/**
 * A project that a build would find by itself is read as the build reads it, with what its solution sets. Any other
 * gives every file its types, as the plugin's `tsconfig` option does.
 */
export function engineFor(
  config: string,
  settings: { root: string; timeout?: number; watch?: boolean; checksOnly: boolean },
): HostEngine {
  const engine = new HostEngine(settings);
  const found = engine.configsAround(config).configs.some(({ file }) => file === config);
  return found ? engine : new HostEngine({ ...settings, tsconfig: config });
}

/** A failed check as its one error. */
export function asDiagnostics(error: unknown): Diagnostic[] {
  logCaught("checking", error);
  if (error instanceof ProblemError) return [unplaced(`literals/${error.code}`, error.message)];
  return [unplaced("literals/checker", `the check failed: ${error instanceof Error ? error.message : error}`)];
}
