import type { Value } from "../model.ts";
import type { Outcome, Task } from "./protocol.ts";

// Copying an object to another process costs several times what its fields do, and more than most handlers. So the
// commonest tasks and outcomes travel as bare fields.

type Convert = Task & { op: "convert" };

/** Plain primitives for one type, as five fields each. */
interface Run extends Pick<Convert, "expected" | "units"> {
  readonly op: "run";
  readonly fields: unknown[];
}

export type PackedTasks = readonly (Task | Run)[];
export type PackedOutcomes = readonly (Outcome | string)[];

function isBare({ form, children, decimal, big, obstacle }: Value): boolean {
  return !form && !children && !big && !obstacle && decimal === undefined;
}

export function packTasks(tasks: readonly Task[]): PackedTasks {
  const packed: (Task | Run)[] = [];
  let run: Run | undefined;
  tasks.forEach((task) => {
    if (task.op !== "convert" || !isBare(task.value)) {
      run = undefined;
      return void packed.push(task);
    }
    const { expected, units, value } = task;
    if (run?.expected !== expected || run.units !== units)
      packed.push((run = { op: "run", expected, units, fields: [] }));
    run.fields.push(value.start, value.end, value.raw, value.kind, value.value);
  });
  return packed;
}

export function unpackTasks(packed: PackedTasks): Task[] {
  const tasks: Task[] = [];
  for (const each of packed) {
    if (each.op !== "run") {
      tasks.push(each);
      continue;
    }
    const { expected, units, fields } = each;
    for (let at = 0; at < fields.length; at += 5) {
      const value = {
        start: fields[at],
        end: fields[at + 1],
        raw: fields[at + 2],
        kind: fields[at + 3],
        value: fields[at + 4],
      };
      tasks.push({ op: "convert", value: value as Value, expected, units });
    }
  }
  return tasks;
}

export function packOutcome(outcome: Outcome): Outcome | string {
  return "code" in outcome && outcome.member === 0 && !outcome.builders ? outcome.code : outcome;
}

export function unpackOutcome(packed: Outcome | string): Outcome {
  return typeof packed === "string" ? { code: packed, member: 0 } : packed;
}
