import { createRequire } from "node:module";
import { Runner } from "../engine/evaluate/runner.ts";
import type { Workspace } from "../engine/filter/index.ts";
import { DEFAULT_TIMEOUT, WORTH_RAW_TRANSFER } from "../engine/limits.ts";
import { OWN_DIST } from "../engine/paths.ts";

interface Parts {
  early: typeof import("../engine/resolve/early.ts");
  parse: typeof import("../engine/discover/parse.ts");
}

/**
 * Starts what files will need before the engine has loaded. An `import()` takes many turns of the event loop, and each
 * waits behind the bundler's calls for all other files. The worker boots and the checker reads during that time.
 */
export class HeadStart {
  readonly #workspace: Workspace;
  readonly #timeout: number;
  readonly #includes: (file: string) => boolean;
  /** The files that were expected, until they are known to be many. */
  #files: Set<string> | undefined = new Set();
  #length = 0;

  constructor(workspace: Workspace, timeout: number | undefined, includes: (file: string) => boolean) {
    this.#workspace = workspace;
    this.#timeout = timeout ?? DEFAULT_TIMEOUT;
    this.#includes = includes;
  }

  /** Takes note of a file that the engine is likely to get. */
  expect(file: string, text: string): void {
    const workspace = this.#workspace;
    if (!workspace.programs && workspace.asksForTypes(file, text) && this.#includes(file)) {
      (workspace.runner ??= new Runner(this.#timeout)).warm();
      load("early")?.openEarly(workspace, file);
    }
    if (!this.#files || this.#files.has(file)) return;
    this.#files.add(file);
    if ((this.#length += text.length) <= WORTH_RAW_TRANSFER) return;
    this.#files = undefined;
    load("parse")?.expectManyFiles();
  }
}

function load<Name extends keyof Parts>(name: Name): Parts[Name] | undefined {
  try {
    return createRequire(import.meta.url)(`${OWN_DIST}/${name}.js`) as Parts[Name];
  } catch {
    // Some hosts cannot require a module. The engine then starts these parts itself.
    return undefined;
  }
}
