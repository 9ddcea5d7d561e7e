import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { HostEngine } from "../../engine/index.ts";
import { logCaught } from "../../model/debug.ts";
import { type Diagnostic, distinct, unplaced } from "../../model/diagnostic.ts";
import { directoryOf } from "../../model/paths.ts";
import type { Arguments } from "./arguments.ts";
import { asDiagnostics, CheckRun } from "./check-run.ts";

/**
 * A check that also writes each project's output. Each project has an engine of its own, which reads nothing before the
 * projects that it references are written.
 */
export class BuildRun extends CheckRun {
  /** Errors kept some project of the last run from being written. */
  skipped = false;
  /** Set when the references form a cycle or name no file, which a check of the named projects reports. */
  readonly #broken: boolean;
  readonly #watches: boolean;

  constructor(root: string, configs: readonly string[], options: Arguments) {
    const order = options.build ? buildOrder(root, configs) : configs;
    super(root, order ?? configs, options, false);
    this.#broken = !order;
    this.#watches = !!options.watch;
  }

  override async check(): Promise<Diagnostic[]> {
    this.skipped = this.#broken;
    if (this.#broken) return super.check();
    const found: Diagnostic[] = [];
    for (const { engine, config } of this.engines) {
      // It must see what the projects before it have written.
      if (this.#watches) engine.invalidate();
      const built = await engine
        .buildProject(config)
        .catch((error) => ({ diagnostics: asDiagnostics(error), files: undefined }));
      this.skipped ||= !built.files && built.diagnostics.length > 0;
      found.push(...built.diagnostics, ...[...(built.files ?? [])].flatMap(([file, text]) => write(file, text)));
      if (!this.#watches) await engine.close();
    }
    return distinct(found);
  }
}

/** Each project with files, after those that it references. Undefined when there is no such order. */
function buildOrder(root: string, tops: readonly string[]): string[] | undefined {
  const engine = new HostEngine({ root });
  const configs = new Map(
    tops.flatMap((top) => engine.configsFrom(top).configs).map((config) => [config.file, config]),
  );
  const order = new Set<string>();
  const visit = (file: string, trail: readonly string[]): boolean =>
    order.has(file) ||
    (!trail.includes(file) &&
      !!configs.get(file)?.references.every((each) => visit(each, [...trail, file])) &&
      !!order.add(file));
  if (!tops.every((top) => visit(top, []))) return undefined;
  const projects = [...order].filter((file) => !configs.get(file)!.solution);
  return projects.length > 0 ? projects : undefined;
}

/** A file that would stay the same is left alone, or a watcher would wake itself. */
function write(file: string, text: string): Diagnostic[] {
  try {
    if (existsSync(file) && readFileSync(file, "utf8") === text) return [];
    mkdirSync(directoryOf(file), { recursive: true });
    writeFileSync(file, text);
    return [];
  } catch (error) {
    logCaught(`writing ${file}`, error);
    return [unplaced("TS5033", `Could not write file '${file}': ${(error as Error).message}.`)];
  }
}
