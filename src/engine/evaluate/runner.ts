import { type ChildProcess, fork } from "node:child_process";
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { LIMITS } from "../limits.ts";
import { OWN_DIST } from "../paths.ts";
import { type PackedOutcomes, packTasks, unpackOutcome } from "./packing.ts";
import { type Failure, type Outcome, PROGRESS, type Task, type Unit } from "./protocol.ts";

interface Job {
  readonly task: Task;
  readonly needs: readonly Unit[];
  readonly done: (outcome: Outcome, ticket: number) => void;
  readonly ticket: number;
  /** It ran to its end in a batch that was then lost, so it may run again though its unit is broken. */
  readonly passed: boolean;
}

interface Worker {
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
export class Runner {
  readonly #timeout: number;
  #worker: Worker | undefined;
  #queue: Job[] = [];
  #running: Job[] | undefined;
  #timer: NodeJS.Timeout | undefined;
  #scheduled = false;
  #retire = false;
  /** Units that hung or crashed. The price of finding out is paid once. */
  readonly #broken = new Map<number, Failure>();

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Starts the worker ahead of its first task, so that it boots while other work goes on. */
  warm(): void {
    this.#worker ??= this.#start();
  }

  run(task: Task, needs: readonly Unit[]): Promise<Outcome> {
    return new Promise((done) => this.submit(task, needs, done));
  }

  /** `run` without a promise, for the tasks that come by the thousand. `done` gets the ticket back, and must not throw. */
  submit(task: Task, needs: readonly Unit[], done: Job["done"], ticket = 0): void {
    this.#queue.push({ task, needs, done, ticket, passed: false });
    if (this.#scheduled) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#dispatch();
    });
  }

  /** Has the next batch run in a new worker, since a process cannot unload a module. */
  retire(): void {
    this.#retire = true;
  }

  async close(): Promise<void> {
    const abandoned = [...(this.#running ?? []), ...this.#queue];
    this.#queue = [];
    const exited = this.#stop();
    for (const job of abandoned) refuse(job, { code: "crash", message: "the build ended first" });
    await exited;
  }

  #dispatch(): void {
    if (this.#running || this.#queue.length === 0) return;
    if (this.#retire) void this.#stop();
    this.#retire = false;
    const worker = (this.#worker ??= this.#start());
    const batch: Job[] = [];
    let ready: Job["needs"] | undefined;
    this.#queue.splice(0, BATCH).forEach((job) => {
      const broken = this.#broken.size > 0 && !job.passed && job.needs.find(({ id }) => this.#broken.has(id));
      if (broken) return refuse(job, this.#broken.get(broken.id)!);
      if (job.needs !== ready) addLoads(worker, job, batch);
      ready = job.needs;
      batch.push(job);
    });
    if (batch.length === 0) return this.#dispatch();
    this.#running = batch;
    worker.child.send(packTasks(batch.map(({ task }) => task)), () => {});
    this.#watch(worker);
  }

  /** The timer also keeps the process alive while a batch runs; nothing else of the worker does. */
  #watch(worker: Worker): void {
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

  #fail(worker: Worker, code: "timeout" | "crash", what: string): void {
    if (worker !== this.#worker) return;
    const record = readProgress(worker);
    const batch = this.#running ?? [];
    void this.#stop();
    const culprit = batch[record[PROGRESS.task]];
    const unit = culprit?.needs.find(({ id }) => id === record[PROGRESS.unit]);
    if (unit) {
      const failure: Failure = { code, message: `${unit.name} ${what}`, blame: [[unit.id, unit.name]] };
      this.#broken.set(unit.id, failure);
      const at = culprit.task.op === "load" ? undefined : { start: record[PROGRESS.start], end: record[PROGRESS.end] };
      refuse(culprit, { ...failure, at });
      const index = record[PROGRESS.task];
      const before = batch.slice(0, index).map((job) => ({ ...job, passed: !job.passed }));
      this.#queue = [...before, ...batch.slice(index + 1), ...this.#queue];
    } else if (worker.loaded.size > 0 && record[PROGRESS.tick] > 0) {
      // It died between tasks, which is no fault of these, or too late to say in which. A new worker tells.
      this.#queue = [...batch, ...this.#queue];
    } else for (const job of batch) refuse(job, { code, message: `the worker that runs definitions ${what}` });
    this.#dispatch();
  }

  #start(): Worker {
    const file = path.join(tmpdir(), `unplugin-literals-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const progress = openSync(file, "wx+", 0o600);
    unlinkSync(file);
    // Standard output may carry a protocol or a bundle, so what handlers print goes to standard error.
    const child = fork(`${OWN_DIST}/worker.cjs`, {
      execArgv: FLAGS,
      stdio: ["ignore", 2, "pipe", "ipc", progress],
      serialization: "advanced",
    });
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
    const worker: Worker = { child, progress, loaded: new Set(), exited };
    child.stderr!.on("data", (chunk: Buffer) => {
      worker.outOfMemory ||= /Last few GCs|out of memory|invalid size error/.test(chunk.toString());
      if (!worker.outOfMemory) process.stderr.write(chunk);
    });
    child.on("message", (outcomes: PackedOutcomes) => {
      if (worker !== this.#worker) return;
      const batch = this.#running!;
      this.#running = undefined;
      clearInterval(this.#timer);
      this.#dispatch();
      batch.forEach(({ done, ticket }, index) => done(unpackOutcome(outcomes[index]), ticket));
    });
    child.unref();
    child.channel?.unref();
    (child.stderr as Socket).unref();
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

function refuse({ done, ticket }: Job, failure: Failure): void {
  done({ failures: [failure] }, ticket);
}

/** Has the worker load the units that a job needs and it lacks. */
function addLoads({ loaded }: Worker, { task, needs }: Job, batch: Job[]): void {
  needs.forEach((unit) => {
    if (loaded.has(unit.id)) return;
    loaded.add(unit.id);
    if (task.op !== "load")
      batch.push({ task: { op: "load", unit }, needs: [unit], done() {}, ticket: 0, passed: false });
  });
}

function readProgress({ progress }: Worker): Int32Array {
  const record = new Int32Array(PROGRESS.length);
  readSync(progress, record, 0, record.byteLength, 0);
  return record;
}
