import { mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { FolderWatcher } from "../folder-watcher.ts";

/**
 * A definition counts wherever it stands in a project, also in a new file that nothing imports, and no bundler can
 * watch for that. So each checked module depends on one stamp file, which is touched when such a change outdates
 * it. The stamp is new in each process, which also keeps a disk cache from ever standing in for a check.
 */
export class StampFile {
  readonly file: string;
  readonly #watcher: FolderWatcher;

  /** `outdated` is asked after a change in a watched folder. */
  constructor(outdated: () => boolean, parent: string = tmpdir()) {
    this.file = path.join(mkdtempSync(path.join(parent, "unplugin-literals-")), "definitions");
    writeFileSync(this.file, "");
    // Watchers take a file that is as new as the build for one that changed during it.
    const past = new Date(Date.now() - 60_000);
    utimesSync(this.file, past, past);
    let touches = 0;
    this.#watcher = new FolderWatcher(() => {
      if (outdated()) writeFileSync(this.file, String(++touches));
    });
    process.on("exit", this.#remove);
  }

  watch(folders: Iterable<string>): void {
    this.#watcher.watch(folders);
  }

  close(): void {
    this.#watcher.close();
    process.off("exit", this.#remove);
    this.#remove();
  }

  readonly #remove = (): void => rmSync(path.dirname(this.file), { recursive: true, force: true });
}
