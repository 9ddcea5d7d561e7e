import { statSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { orUndefined } from "../../../model/debug.ts";

/** Vite's watcher drops the events that follow a file's change within 50 ms. */
const DEAF_MS = 100;
const STEP_MS = 10;

/**
 * A save empties a file and then fills it, and a formatter may write it once more. Vite's watcher can report the first
 * step alone. Vite reads the file only when a page asks for it, but the engine reads it at once and keeps the text.
 */
export class SlowSaves {
  readonly #timers = new Map<string, NodeJS.Timeout>();
  readonly #onMissed: (file: string) => void;

  /** `onMissed` is called for a file that was written again with no report. */
  constructor(onMissed: (file: string) => void) {
    this.#onMissed = onMissed;
  }

  /** Call this for each report, before the file is read. It waits a moment for an empty file to be filled. */
  async follow(file: string): Promise<void> {
    for (let waited = 0; waited < DEAF_MS && stateOf(file)?.size === 0; waited += STEP_MS) await delay(STEP_MS);
    const before = stateOf(file);
    const lookAgain = (): void => {
      this.#timers.delete(file);
      const now = stateOf(file);
      if (now && (now.size !== before?.size || now.ctimeMs !== before.ctimeMs)) this.#onMissed(file);
    };
    clearTimeout(this.#timers.get(file));
    if (before) this.#timers.set(file, setTimeout(lookAgain, DEAF_MS).unref());
    else this.#timers.delete(file);
  }

  close(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#timers.clear();
  }
}

const stateOf = (file: string): { size: number; ctimeMs: number } | undefined =>
  orUndefined(`looking at ${file}`, () => statSync(file, { throwIfNoEntry: false }));
