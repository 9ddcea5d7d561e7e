import { pathToFileURL } from "node:url";
import { packOutcome, type PackedTasks, unpackTasks } from "../packing.ts";
import type { Outcome } from "../protocol.ts";
import { convertTask } from "./convert.ts";
import { expandTask } from "./expand.ts";
import { describeThrown, nestedFailure } from "./failures.ts";
import { load, units } from "./load.ts";
import { NO_TASK, progress } from "./progress.ts";

progress.shared = true;

// Nearly every unit imports this, and the first one has all files waiting for it.
const booted = import(new URL("index.js", pathToFileURL(process.argv[1])).href);

// A note costs as much as a simple handler. After this many tasks they are made once in a millisecond, and name no
// task. A batch that fails then is run again in a new worker, which does name it.
const NOTED_TASKS = 1000;
let tasksDone = 0;

let abort: ((error: unknown) => void) | undefined;

// An error from a handler's own timer fails the task in hand. After that it concerns no literal.
process.on("uncaughtException", (error) => abort?.(error));
process.on("unhandledRejection", () => {});
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

const send = process.send!.bind(process);
// A definition's code must not mistake our channel for its own parent's.
process.send = undefined;

process.on("message", async (packed: PackedTasks) => {
  // Node cannot `require` a module while it is importing it.
  await booted;
  const tasks = unpackTasks(packed);
  const outcomes: Outcome[] = [];
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    progress.task = tasksDone < NOTED_TASKS ? index : NO_TASK;
    try {
      const outcome =
        task.op === "load"
          ? load(task.unit)
          : task.op === "convert"
            ? convertTask(task)
            : expandTask(task, units.get(task.unit)!);
      outcomes.push(outcome instanceof Promise ? await guard(outcome) : outcome);
    } catch (error) {
      const nested = nestedFailure(error);
      const message =
        task.op === "load" ? describeThrown(error, true) : `its code threw ${describeThrown(error, true)}`;
      outcomes.push({ failures: [nested ?? { code: task.op === "load" ? "bad-definition" : "crash", message }] });
    }
  }
  tasksDone += tasks.length;
  progress.rest();
  send(outcomes.map(packOutcome));
});

function guard(outcome: Promise<Outcome>): Promise<Outcome> {
  return new Promise<Outcome>((resolve, reject) => {
    abort = reject;
    outcome.then(resolve, reject);
  }).finally(() => (abort = undefined));
}
