import { setImmediate as nextTurn } from "node:timers/promises";
import { logCaught, orUndefined } from "../../model/debug.ts";
import type { Reply } from "./channel.ts";
import type { Programs } from "./programs.ts";
import type { Questions, TypeQueries } from "./type-queries.ts";

type Ask = (queries: TypeQueries) => Questions;

/** A file's questions, and the one of them that is next. */
interface Asking {
  readonly questions: Questions;
  readonly request: unknown;
  readonly done: () => void;
}

// How many files each batch takes in. Fewer than are under way, so that this thread has others to work on meanwhile.
const FILES_IN_A_BATCH = 16;

/** Asks the checker about many files at a time: each batch carries the next question of each. */
export class Batch {
  readonly #programs: Programs;
  readonly #waiting: { readonly config: string; readonly ask: Ask; readonly done: () => void }[] = [];
  #running = false;

  constructor(programs: Programs) {
    this.#programs = programs;
  }

  /** Settles when the questions are answered, or have failed. It only saves time: the file asks again what it misses. */
  add(config: string, ask: Ask): Promise<void> {
    return new Promise((done) => {
      this.#waiting.push({ config, ask, done });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    const programs = this.#programs;
    // The first question waits for the program to open, so all other work goes first.
    for (let count = 0; count !== this.#waiting.length; await nextTurn()) count = this.#waiting.length;
    let batch: Asking[] = [];
    for (;;) {
      for (const { config, ask, done } of this.#waiting.splice(0, FILES_IN_A_BATCH)) {
        const queries = orUndefined(`opening ${config}`, () => programs.queries(config));
        if (queries) advance(ask(queries), done, {}, batch);
        else done();
      }
      if (batch.length === 0 && this.#waiting.length === 0) break;
      const sent = batch;
      const requests = sent.flatMap(({ request }) => request ?? []);
      const receive = requests.length > 0 && orUndefined("sending a batch", () => programs.channel.send(requests));
      await nextTurn();
      const replies = receive ? orUndefined("receiving a batch", receive) : undefined;
      batch = [];
      for (const { questions, request, done } of sent) advance(questions, done, request ? replies?.shift() : {}, batch);
    }
    this.#running = false;
  }
}

/** Puts a file's next question in a batch, or lets the file go on. */
function advance(questions: Questions, done: () => void, reply: Reply | undefined, batch: Asking[]): void {
  if (reply?.error) logCaught("asking in a batch", reply.error);
  const step = reply && !reply.error && orUndefined("reading a batch's reply", () => questions.next(reply.result));
  if (step && !step.done) return void batch.push({ questions, request: step.value, done });
  // Other files may be waiting for an answer that this one has failed to get.
  questions.return();
  done();
}
