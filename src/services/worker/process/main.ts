import { pathToFileURL } from "node:url";
import { logCaught } from "../../../model/debug.ts";
import type { Task, TaskResult } from "../protocol.ts";
import { loadUnit, units } from "./load-unit.ts";
import { noteRunning, startTask } from "./progress.ts";
import { convertTask } from "./run-handler.ts";
import { expandTask } from "./run-macro.ts";
import { describeThrown, nestedProblem } from "./thrown.ts";

// Nearly every unit imports this, and the first one has all files waiting for it.
const booted = import(new URL("index.js", pathToFileURL(process.argv[1])).href);

let abort: ((error: unknown) => void) | undefined;

// An error from a handler's own timer fails the task in hand. After that it concerns no literal.
process.on("uncaughtException", (error) => {
  logCaught("running a definition's timer", error);
  abort?.(error);
});
process.on("unhandledRejection", (error) => logCaught("running a definition's promise", error));
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

const send = process.send!.bind(process);
// A definition's code must not problem our channel for its own parent's.
process.send = undefined;

process.on("message", async (tasks: readonly Task[]) => {
  // Node cannot `require` a module while it is importing it.
  await booted;
  const results: TaskResult[] = [];
  for (const [index, task] of tasks.entries()) {
    startTask(index);
    try {
      const result =
        task.op === "load"
          ? loadUnit(task.unit)
          : task.op === "convert"
            ? convertTask(task)
            : expandTask(task, units.get(task.unit)!);
      results.push(result instanceof Promise ? await guard(result) : result);
    } catch (error) {
      logCaught(`running a ${task.op} task`, error);
      const nested = nestedProblem(error);
      const message =
        task.op === "load" ? describeThrown(error, true) : `its code threw ${describeThrown(error, true)}`;
      results.push({ problems: [nested ?? { code: task.op === "load" ? "bad-definition" : "crash", message }] });
    }
  }
  noteRunning(0);
  send(results);
});

function guard(result: Promise<TaskResult>): Promise<TaskResult> {
  return new Promise<TaskResult>((resolve, reject) => {
    abort = reject;
    result.then(resolve, reject);
  }).finally(() => (abort = undefined));
}
