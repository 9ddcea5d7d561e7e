import { type ChildProcess, fork, type ForkOptions } from "node:child_process";
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { logCaught } from "../../model/debug.ts";
import { LIMITS } from "../../model/limits.ts";
import { OWN_DIST } from "../../model/paths.ts";
import { CONFINED, confinedOptions, endWithThisProcess } from "./confinement.ts";
import { LIFELINE, PROGRESS, type Task, type TaskProblem, type TaskResult, type Unit } from "./protocol.ts";

interface QueuedTask {
  readonly task: Task;
  readonly needs: readonly Unit[];
  readonly done: (result: TaskResult) => void;
  /** It ran to its end in a batch that was then lost, so it may run again though its unit is broken. */
  readonly passed: boolean;
}

interface Child {
  readonly child: ChildProcess;
  readonly progress: number;
  readonly loaded: Set<number>;
  readonly exited: Promise<void>;
  outOfMemory?: boolean;
}

const FLAGS = [
  "--experimental-vm-modules",
  "--no-warnings",
  `--max-old-space-size=${LIMITS.heap}`,
  // The bundler needs the other cores.
  "--single-threaded-gc",
  "--no-turbo-inlining",
];
const IDLE_MS = 1000;
// Small enough that this thread has one batch's results to work on while the worker runs the next.
const BATCH = 400;

/**
 * Runs tasks in a worker, in batches, under a time limit. The worker is a process and not a thread: a thread that
 * runs out of memory in one large allocation takes the whole bundler down with it.
 */
export class Worker {
  /** It may read files, and do nothing else to the world outside. */
  readonly confined: boolean;
  readonly #timeout: number;
  #worker: Child | undefined;
  #queue: QueuedTask[] = [];
  #running: QueuedTask[] | undefined;
  #timer: NodeJS.Timeout | undefined;
  #scheduled = false;
  #retire = false;
  /** Units that hung or crashed. The price of finding out is paid once. */
  readonly #broken = new Map<number, TaskProblem>();

  constructor(timeout: number, confined = false) {
    this.confined = confined;
    this.#timeout = timeout;
  }

  /** Starts the worker ahead of its first task, so that it boots while other work goes on. */
  start(): void {
    this.#worker ??= this.#fork();
  }

  /** Never rejects: a task that hangs or crashes has that as its problem. */
  run(task: Task, needs: readonly Unit[]): Promise<TaskResult> {
    return new Promise((done) => this.#enqueue({ task, needs, done, passed: false }));
  }

  #enqueue(queued: QueuedTask): void {
    this.#queue.push(queued);
    if (this.#scheduled) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#dispatch();
    });
  }

  /** Settles when no task is left, or after a moment in any case. */
  async idle(): Promise<void> {
    for (let waited = 0; waited < 50 && (this.#running || this.#queue.length > 0); waited++) await sleep(1);
  }

  /** Has the next batch run in a new worker, since a process cannot unload a module. */
  invalidate(): void {
    this.#retire = true;
  }

  async close(): Promise<void> {
    const abandoned = [...(this.#running ?? []), ...this.#queue];
    this.#queue = [];
    const exited = this.#stop();
    for (const queued of abandoned) refuse(queued, { code: "crash", message: "the build ended first" });
    await exited;
  }

  #dispatch(): void {
    if (this.#running || this.#queue.length === 0) return;
    if (this.#retire) void this.#stop();
    this.#retire = false;
    const worker = (this.#worker ??= this.#fork());
    const batch: QueuedTask[] = [];
    let ready: QueuedTask["needs"] | undefined;
    this.#queue.splice(0, BATCH).forEach((queued) => {
      const broken = this.#broken.size > 0 && !queued.passed && queued.needs.find(({ id }) => this.#broken.has(id));
      if (broken) return refuse(queued, this.#broken.get(broken.id)!);
      if (queued.needs !== ready) addLoads(worker, queued, batch);
      ready = queued.needs;
      batch.push(queued);
    });
    if (batch.length === 0) return this.#dispatch();
    this.#running = batch;
    worker.child.send(
      batch.map(({ task }) => task),
      (error) => error && logCaught("sending tasks to the worker", error),
    );
    this.#watch(worker);
  }

  /** The timer also keeps the process alive while a batch runs; nothing else of the worker does. */
  #watch(worker: Child): void {
    let tick = -1;
    let since = 0;
    this.#timer = setInterval(
      () => {
        const record = readProgress(worker);
        if (record[PROGRESS.tick] !== tick) [tick, since] = [record[PROGRESS.tick], performance.now()];
        // Outside a unit's code the worker is starting or reading a batch, unless a stray timer has it in a loop.
        const limit = record[PROGRESS.unit] === 0 ? this.#timeout + 30 * IDLE_MS : this.#timeout;
        if (performance.now() - since < limit) return;
        this.#fail(worker, "timeout", `did not finish in ${this.#timeout} ms. Mend it, or raise the timeout option`);
      },
      Math.min(IDLE_MS, this.#timeout) / 10,
    );
  }

  #fail(worker: Child, code: "timeout" | "crash", what: string): void {
    if (worker !== this.#worker) return;
    const record = readProgress(worker);
    const batch = this.#running ?? [];
    void this.#stop();
    const culprit = batch[record[PROGRESS.task]];
    const unit = culprit?.needs.find(({ id }) => id === record[PROGRESS.unit]);
    if (unit) {
      const problem: TaskProblem = { code, message: `${unit.name} ${what}`, blame: [[unit.id, unit.name]] };
      this.#broken.set(unit.id, problem);
      const at = culprit.task.op === "load" ? undefined : { start: record[PROGRESS.start], end: record[PROGRESS.end] };
      refuse(culprit, { ...problem, at });
      const index = record[PROGRESS.task];
      const before = batch.slice(0, index).map((queued) => ({ ...queued, passed: !queued.passed }));
      this.#queue = [...before, ...batch.slice(index + 1), ...this.#queue];
    } else if (worker.loaded.size > 0 && record[PROGRESS.tick] > 0) {
      // It died between tasks, which is no fault of these.
      this.#queue = [...batch, ...this.#queue];
    } else for (const queued of batch) refuse(queued, { code, message: `the worker that runs definitions ${what}` });
    this.#dispatch();
  }

  #fork(): Child {
    const file = path.join(tmpdir(), `unplugin-literals-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const progress = openSync(file, "wx+", 0o600);
    unlinkSync(file);
    // Standard output may carry a protocol or a bundle, so what handlers print goes to standard error.
    const child = fork(`${OWN_DIST}/worker.cjs`, this.confined ? [CONFINED] : [], {
      execArgv: FLAGS,
      stdio: ["ignore", 2, "pipe", "ipc", progress, "pipe"],
      // Under `node --watch` a child would report each file that it loads, on the channel that is ours.
      env: { ...process.env, WATCH_REPORT_DEPENDENCIES: undefined },
      serialization: "advanced",
      windowsHide: true,
      ...(this.confined && confinedOptions(FLAGS)),
    } as ForkOptions);
    if (this.confined) endWithThisProcess(child);
    const kill = (): void => void child.kill("SIGKILL");
    process.on("exit", kill);
    const exited = new Promise<void>((resolve) => {
      const ended = (how: string): void => {
        process.off("exit", kill);
        this.#fail(worker, "crash", worker.outOfMemory ? `ran out of memory (the limit is ${LIMITS.heap} MB)` : how);
        resolve();
      };
      child.on("error", (error) => ended(`could not be run: ${error.message}`));
      child.on("exit", (code, signal) => ended(signal ? `was ended by ${signal}` : `called process.exit(${code})`));
    });
    const worker: Child = { child, progress, loaded: new Set(), exited };
    child.stderr!.on("data", (chunk: Buffer) => {
      worker.outOfMemory ||= /Last few GCs|out of memory|invalid size error/.test(chunk.toString());
      if (!worker.outOfMemory) process.stderr.write(chunk);
    });
    child.on("message", (message: { readonly results?: readonly TaskResult[] } | null) => {
      const results = message?.results;
      if (worker !== this.#worker || !results) return;
      const batch = this.#running!;
      this.#running = undefined;
      clearInterval(this.#timer);
      this.#dispatch();
      batch.forEach(({ done }, index) => done(results[index]));
    });
    child.unref();
    child.channel?.unref();
    for (const pipe of [child.stderr, child.stdio.at(LIFELINE)]) (pipe as Socket).unref();
    return worker;
  }

  #stop(): Promise<void> | undefined {
    const worker = this.#worker;
    this.#worker = this.#running = undefined;
    clearInterval(this.#timer);
    if (!worker) return undefined;
    closeSync(worker.progress);
    worker.child.ref();
    worker.child.kill("SIGKILL");
    return worker.exited;
  }
}

function refuse({ done }: QueuedTask, problem: TaskProblem): void {
  done({ problems: [problem] });
}

/** Has the worker load the units that a queued needs and it lacks. */
function addLoads({ loaded }: Child, { task, needs }: QueuedTask, batch: QueuedTask[]): void {
  needs.forEach((unit) => {
    if (loaded.has(unit.id)) return;
    loaded.add(unit.id);
    if (task.op !== "load") batch.push({ task: { op: "load", unit }, needs: [unit], done() {}, passed: false });
  });
}

function readProgress({ progress }: Child): Int32Array {
  const record = new Int32Array(PROGRESS.length);
  readSync(progress, record, 0, record.byteLength, 0);
  return record;
}
