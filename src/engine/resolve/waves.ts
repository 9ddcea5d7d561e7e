import { setImmediate as nextTurn } from "node:timers/promises";
import type { Site } from "../model.ts";
import type { Programs } from "./programs.ts";
import { askAhead } from "./shortcuts.ts";

interface Waiting {
  readonly file: string;
  readonly config: string;
  readonly sites: readonly Site[];
  readonly go: () => void;
}

// Large enough that the round trips cost little, and small enough that the checker, this thread and the worker
// each have a wave to work on.
const WAVE = 64;

/** Gathers the files that a bundler hands over together, and asks the checker about them many at a time. */
export class Waves {
  readonly #programs: Programs;
  readonly #waiting: Waiting[] = [];
  #running = false;

  constructor(programs: Programs) {
    this.#programs = programs;
  }

  /** Settles when the program's view knows the anchors of the sites. It only saves time: a miss is asked again. */
  join(file: string, config: string, sites: readonly Site[]): Promise<void> {
    return new Promise((go) => {
      this.#waiting.push({ file, config, sites, go });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    // The first question waits for the program to open, so all other work goes first.
    for (let count = 0; count !== this.#waiting.length; await nextTurn()) count = this.#waiting.length;
    let wave: Waiting[] = [];
    let receive: (() => void) | undefined;
    do {
      const answered = wave;
      if (receive) quietly(receive);
      const next = this.#waiting.slice(0, WAVE);
      const other = next.findIndex(({ config }) => config !== next[0].config);
      wave = this.#waiting.splice(0, other < 0 ? WAVE : other);
      receive = wave.length > 0 ? quietly(() => this.#send(wave)) : undefined;
      for (const { go } of answered) go();
      await nextTurn();
    } while (wave.length > 0 || this.#waiting.length > 0);
    this.#running = false;
  }

  #send(wave: readonly Waiting[]): () => void {
    const programs = this.#programs;
    return askAhead(programs.view(programs.project(wave[0].config)), programs.errands, wave);
  }
}

function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    // Each file meets the failure again when it asks for itself, and reports it.
    return undefined;
  }
}
