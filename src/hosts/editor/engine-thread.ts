import { isAbsolute } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { logCaught } from "../../model/debug.ts";
import { isScript } from "../../model/file-types.ts";
import { DEFAULT_TIMEOUT } from "../../model/limits.ts";
import type { Answer, Question, ThreadRequest, ThreadSettings, WorkerData } from "./protocol.ts";

/** An editor's unsaved and saved open files: the text of each, by its path. */
export type Buffers = ReadonlyMap<string, string>;

/**
 * Whether a buffer is of use to the engine. An untitled one has no path, and the checker reads configs from disk. Of
 * the components, only Vue's are checked by TypeScript's server: the others have servers of their own.
 */
export const isSource = (file: string): boolean => isAbsolute(file) && (isScript(file) || file.endsWith(".vue"));

interface Running {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
  /** The buffers as the thread knows them. */
  readonly sent: Map<string, string>;
  /** One for each request that has no answer yet, oldest first. */
  readonly waiting: ((answer: Answer) => void)[];
}

/** What the engine needs beyond one handler's time, so that it can name a handler that hangs. */
const MARGIN_MS = 3000;
/** A thread that is this many limits late is taken to hang. */
const PATIENCE = 8;
const RESTART_MS = 3000;
const CLOSE_MS = 1000;

/**
 * The engine, in a thread of its own: its checker blocks, and the editor's other features must not wait for it.
 * It starts with the first question, never throws, and keeps no process alive. This file imports no engine code.
 */
export class EngineThread {
  readonly #script: string | URL;
  readonly #settings: ThreadSettings;
  readonly #onOutdated: () => void;
  readonly #limit: number;
  /** The text with which each file was last found not to concern the plugin. */
  readonly #plain = new Map<string, string | undefined>();
  #running: Running | undefined;
  /** Set while the thread is late or down. Questions get it at once. */
  #outage: Answer | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** `onOutdated` is called when the editor should ask for diagnostics again. */
  constructor(script: string | URL, settings: ThreadSettings, onOutdated: () => void) {
    this.#script = script;
    this.#settings = settings;
    this.#onOutdated = onOutdated;
    this.#limit = (settings.timeout ?? DEFAULT_TIMEOUT) + MARGIN_MS;
  }

  ask(question: Question, buffers: Buffers): Promise<Answer> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(this.#giveUp()), this.#limit).unref();
      this.#send(question, buffers, (answer) => {
        clearTimeout(timer);
        resolve(answer);
      });
    });
  }

  /** The same for tsserver, whose API cannot wait for a promise. */
  askSync(question: Question, buffers: Buffers): Answer {
    let answer: Answer | undefined;
    this.#send(question, buffers, (given) => (answer = given));
    if (!answer) this.#block(this.#running!, this.#limit);
    return answer ?? this.#giveUp();
  }

  /** Ends the thread and the processes that it started. It blocks, so that it can run as the process exits. */
  close(): void {
    clearTimeout(this.#timer);
    this.#outage = undefined;
    this.#stop({});
  }

  #send(question: Question, buffers: Buffers, done: (answer: Answer) => void): void {
    const { file } = question;
    if (this.#running) this.#collect(this.#running);
    if (file !== undefined && this.#plain.has(file) && this.#plain.get(file) === buffers.get(file)) {
      // A plain file may still have an error that a conversion elsewhere, or the directive, would cure.
      if ((question.ask !== "diagnostics" && question.ask !== "fixes") || this.#outage) return done({ plain: true });
    }
    if (this.#outage) return done(this.#outage);
    try {
      const { port, sent, waiting } = (this.#running ??= this.#start());
      const changes = [...new Set([...sent.keys(), ...buffers.keys()])]
        .filter((name) => sent.get(name) !== buffers.get(name))
        .map((name) => [name, buffers.get(name)] as const);
      for (const [name, text] of changes) {
        this.#plain.delete(name);
        if (text === undefined) sent.delete(name);
        else sent.set(name, text);
      }
      const text = file === undefined ? undefined : buffers.get(file);
      waiting.push((answer) => {
        if (answer.plain) this.#plain.set(file!, text);
        else this.#plain.delete(file!);
        done(answer);
      });
      port.postMessage({ question, buffers: changes } satisfies ThreadRequest);
    } catch (error) {
      logCaught("asking the engine's thread", error);
      done(this.#fail((error as Error).message));
    }
  }

  #start(): Running {
    const { port1: port, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const workerData: WorkerData = { ...this.#settings, port: port2, answered };
    // Standard output carries the editor's protocol, and the host's flags may name a debugger's port.
    const worker = new Worker(this.#script, { workerData, transferList: [port2], stdout: true, execArgv: [] });
    const running: Running = { worker, port, answered, sent: new Map(), waiting: [] };
    const ended = (reason: string): void => void (running === this.#running && this.#fail(reason));
    worker.on("message", this.#onOutdated);
    worker.on("error", (error) => ended(error.message));
    worker.on("exit", () => ended("the engine's thread ended"));
    port.on("message", (answer: Answer) => this.#receive(running, answer));
    worker.unref();
    port.unref();
    return running;
  }

  #receive(running: Running, answer: Answer): void {
    const current = running === this.#running;
    running.waiting.shift()?.(answer);
    if (current && answer.fatal) this.#fail(answer.outage!);
    else if (current && this.#outage && running.waiting.length === 0) {
      clearTimeout(this.#timer);
      this.#outage = undefined;
      this.#onOutdated();
    }
  }

  #collect(running: Running): void {
    for (let next; (next = receiveMessageOnPort(running.port));) this.#receive(running, next.message as Answer);
  }

  #block(running: Running, limit: number): void {
    for (const deadline = performance.now() + limit; ;) {
      const seen = Atomics.load(running.answered, 0);
      this.#collect(running);
      if (running.waiting.length === 0) return;
      if (Atomics.wait(running.answered, 0, seen, deadline - performance.now()) === "timed-out") return;
    }
  }

  /** The thread works on: a large project's first check is slow, and would be as slow in a new thread. */
  #giveUp(): Answer {
    if (this.#outage) return this.#outage;
    const outage = `the engine did not answer in ${this.#limit} ms`;
    this.#timer = setTimeout(() => this.#fail(outage), this.#limit * PATIENCE).unref();
    return (this.#outage = { outage });
  }

  /** After a pause the next question starts a new thread, so a lasting fault costs little. */
  #fail(outage: string): Answer {
    const answer = { outage };
    this.#stop(answer);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#outage = undefined), RESTART_MS).unref();
    return (this.#outage = answer);
  }

  #stop(answer: Answer): void {
    const running = this.#running;
    if (!running) return;
    this.#running = undefined;
    for (const done of running.waiting.splice(0)) done(answer);
    // A thread that is terminated runs no exit hook, so it must end its processes first.
    running.waiting.push(() => {});
    running.worker.postMessage("close");
    this.#block(running, CLOSE_MS);
    running.port.close();
    void running.worker.terminate();
  }
}
