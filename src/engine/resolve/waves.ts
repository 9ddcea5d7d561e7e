import { setImmediate as nextTurn } from "node:timers/promises";
import type { Site } from "../model.ts";
import type { Answer } from "./errands.ts";
import type { Programs } from "./programs.ts";
import { askAhead } from "./shortcuts.ts";
import type { Questions } from "./view.ts";

interface Waiting {
  readonly file: string;
  readonly config: string;
  readonly sites: readonly Site[];
  readonly go: () => void;
}

/** A file's questions, and the one of them that is next. */
interface Asking {
  readonly questions: Questions;
  readonly request: unknown;
  readonly go: () => void;
}

// How many files each wave takes in. Fewer than are under way, so that this thread has others to work on meanwhile.
const WAVE = 16;

/** Asks the checker about many files at a time: each wave carries the next question of each. */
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
    const programs = this.#programs;
    // The first question waits for the program to open, so all other work goes first.
    for (let count = 0; count !== this.#waiting.length; await nextTurn()) count = this.#waiting.length;
    let wave: Asking[] = [];
    for (;;) {
      for (const { file, config, sites, go } of this.#waiting.splice(0, WAVE)) {
        const view = quietly(() => programs.view(programs.project(config)));
        if (view) advance(askAhead(view, file, sites), go, {}, wave);
        else go();
      }
      if (wave.length === 0 && this.#waiting.length === 0) break;
      const sent = wave;
      const requests = sent.flatMap(({ request }) => request ?? []);
      const receive = requests.length > 0 ? quietly(() => programs.errands.send(requests)) : undefined;
      await nextTurn();
      const answers = receive && quietly(receive);
      wave = [];
      for (const { questions, request, go } of sent) advance(questions, go, request ? answers?.shift() : {}, wave);
    }
    this.#running = false;
  }
}

/** Puts a file's next question in a wave, or lets the file go on. */
function advance(questions: Questions, go: () => void, answer: Answer | undefined, wave: Asking[]): void {
  const step = answer && !answer.error ? quietly(() => questions.next(answer.result)) : undefined;
  if (step && !step.done) return void wave.push({ questions, request: step.value, go });
  // Other files may be waiting for an answer that this one has failed to get.
  questions.return();
  go();
}

function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    // Each file meets the failure again when it asks for itself, and reports it.
    return undefined;
  }
}
