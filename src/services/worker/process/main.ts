import { pathToFileURL } from "node:url";
import { logCaught } from "../../../model/debug.ts";
import { CONFINED } from "../confinement.ts";
import type { Task, TaskProblem, TaskResult } from "../protocol.ts";
import { confine } from "./confine.ts";
import { endWithParent } from "./end-with-parent.ts";
import { loadUnit, units } from "./load-unit.ts";
import { vouchFor } from "./program-values.ts";
import { noteRunning, startTask } from "./progress.ts";
import { auditTask } from "./run-audit.ts";
import { convertTask } from "./run-handler.ts";
import { expandTask } from "./run-macro.ts";
import { LoadError } from "./thrown-at.ts";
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
const confined = process.argv.includes(CONFINED);
endWithParent(!confined);
if (confined) confine();

const send = process.send!.bind(process);
// A definition's code must not mistake our channel for its own parent's.
process.send = undefined;

process.on("message", async (tasks: readonly Task[]) => {
  // Node cannot `require` a module while it is importing it.
  await booted;
  const results: TaskResult[] = [];
  for (const [index, task] of tasks.entries()) {
    startTask(index);
    try {
      const result = perform(task);
      results.push(vouchFor(task, result instanceof Promise ? await guard(result) : result));
    } catch (error) {
      logCaught(`running a ${task.op} task`, error);
      results.push(failure(task, error));
    }
  }
  noteRunning(0);
  send({ results });
});

function perform(task: Task): TaskResult | Promise<TaskResult> {
  if (task.op === "load") return loadUnit(task.unit);
  if (task.op === "audit") return auditTask(task);
  return task.op === "convert" ? convertTask(task) : expandTask(task, units.get(task.unit)!);
}

function failure(task: Task, error: unknown): TaskResult {
  const { thrown, where } = error instanceof LoadError ? error : { thrown: error, where: undefined };
  const described = describeThrown(thrown, true);
  const own = task.op === "load" ? described : `its code threw ${described}`;
  const nested = nestedProblem(thrown);
  const result = vouchFor(task, {
    problems: [nested ?? { code: task.op === "load" ? "bad-definition" : "crash", message: own }],
  }) as { problems: TaskProblem[] };
  const [problem] = result.problems;
  return where && !nested ? { problems: [{ ...problem, message: `${problem.message} (at ${where})` }] } : result;
}

function guard(result: Promise<TaskResult>): Promise<TaskResult> {
  return new Promise<TaskResult>((resolve, reject) => {
    abort = reject;
    result.then(resolve, reject);
  }).finally(() => (abort = undefined));
}
