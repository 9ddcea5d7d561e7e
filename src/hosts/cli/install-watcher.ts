import { existsSync, readdirSync, statSync } from "node:fs";
import { logCaught } from "../../model/debug.ts";
import { ancestors, joinPath } from "../../model/paths.ts";

const POLL_MS = 500;

/**
 * Calls back once a package manager has finished with a `node_modules`. It polls, since that folder may not exist
 * yet, and watching all of it would use up the system's watchers.
 */
export class InstallWatcher {
  readonly #stamps = new Map<string, string>();

  constructor(onInstall: () => void) {
    let underWay = false;
    setInterval(() => {
      const changed = [...this.#stamps].filter(([folder, before]) => {
        const now = stampOf(folder);
        this.#stamps.set(folder, now);
        return now !== before;
      });
      if (underWay && changed.length === 0) onInstall();
      underWay = changed.length > 0;
    }, POLL_MS);
  }

  /** Adds each `node_modules` that the files of a folder can import from. */
  watch(directory: string): void {
    for (const ancestor of ancestors(directory)) {
      const folder = joinPath(ancestor, "node_modules");
      if (!this.#stamps.has(folder)) this.#stamps.set(folder, stampOf(folder));
    }
  }
}

/** A package that comes, goes or is replaced changes the time of the folder or the scope that holds it. */
function stampOf(folder: string): string {
  if (!existsSync(folder)) return "";
  try {
    const scopes = readdirSync(folder).filter((name) => name.startsWith("@"));
    return [".", ...scopes].map((name) => statSync(joinPath(folder, name)).mtimeMs).join();
  } catch (error) {
    logCaught(`looking at ${folder}`, error);
    return "";
  }
}
