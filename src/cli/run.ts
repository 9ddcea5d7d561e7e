import { checkProject, distinct, unplaced } from "../engine/check.ts";
import { type Diagnostic, Refusal } from "../engine/diagnostics.ts";
import { Workspace } from "../engine/filter/index.ts";
import { Core } from "../engine/index.ts";
import type { Arguments } from "./arguments.ts";

/** The projects of one command line, with an engine for each that it names. */
export class Run {
  readonly engines: readonly { readonly core: Core; readonly config: string }[];
  readonly #build: boolean;

  constructor(root: string, targets: readonly string[], { build = false, timeout, watch }: Arguments) {
    this.#build = build;
    this.engines = targets.map((config) => ({
      config,
      core: new Core(workspaceFor(root, config), { timeout, watch }),
    }));
  }

  async check(): Promise<Diagnostic[]> {
    const found: Diagnostic[][] = [];
    for (const { core, config } of this.engines)
      found.push(await checkProject(core, config, this.#build).catch(asDiagnostics));
    return distinct(found.flat());
  }

  /** The text that the positions of the last check refer to. */
  textOf(file: string): string {
    const all = this.engines.map(({ core }) => core.workspace.files);
    return (all.find((files) => files.has(file)) ?? all[0]).text(file) ?? "";
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map(({ core }) => core.close()));
  }
}

/**
 * A project that a build would find by itself is read as the build reads it, with what its solution sets. Any other
 * gives every file its types, as the plugin's `tsconfig` option does.
 */
function workspaceFor(root: string, config: string): Workspace {
  const workspace = new Workspace(root, undefined, {});
  const found = workspace.tsconfigs.around(config).configs.some(({ file }) => file === config);
  return found ? workspace : new Workspace(root, config, {});
}

function asDiagnostics(error: unknown): Diagnostic[] {
  if (error instanceof Refusal) return [unplaced(`literals/${error.code}`, error.message)];
  return [unplaced("literals/checker", `the check failed: ${error instanceof Error ? error.message : error}`)];
}
