import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { logCaught } from "../model/debug.ts";
import { hasLanguageTool } from "../engine/index.ts";
import { isScriptOrJson } from "../model/file-types.ts";
import { joinPath } from "../model/paths.ts";

const QUIET_MS = 40;

/** Calls back once after each burst of changes to scripts or JSON in some folders. It keeps no process alive. */
export class FolderWatcher {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Adds folders. Each is watched alone, as a recursive watch would walk `node_modules`. */
  watch(folders: Iterable<string>): void {
    for (const folder of folders) {
      if (this.#watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, { persistent: false }, (_, name) => this.#noticed(folder, name ?? ""));
        this.#watchers.set(
          folder,
          watcher.on("error", (error) => {
            logCaught(`watching ${folder}`, error);
            this.#forget(folder);
          }),
        );
      } catch (error) {
        // It is gone again, which its parent's watcher reports.
        logCaught(`watching ${folder}`, error);
      }
    }
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const folder of this.#watchers.keys()) this.#forget(folder);
  }

  #forget(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #noticed(folder: string, name: string): void {
    if (name.startsWith(".") || name === "node_modules") return;
    const target = joinPath(folder, name);
    const wasFolder = this.#watchers.has(target);
    if (wasFolder && name) this.#forget(target);
    if (!this.#adopt(target) && !wasFolder && !isScriptOrJson(name) && !hasLanguageTool(name)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onChange, QUIET_MS).unref();
  }

  /** A new folder is watched while it is still empty, for the file that is about to be saved in it. */
  #adopt(target: string): boolean {
    try {
      if (!statSync(target).isDirectory()) return false;
      this.watch([target]);
      for (const entry of readdirSync(target, { withFileTypes: true })) {
        if (entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules")
          this.#adopt(joinPath(target, entry.name));
      }
      return true;
    } catch (error) {
      logCaught(`looking at ${target}`, error);
      return false;
    }
  }
}
