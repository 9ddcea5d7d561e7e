import { writeSync } from "node:fs";
import type { Span } from "../../model.ts";
import { PROGRESS } from "../protocol.ts";

const record = new Int32Array(PROGRESS.length);
/** The millisecond of the last note, while a unit's code is running. */
let notedAt = 0;

interface Progress {
  /** Off on the main thread, which runs the built-in macros and has no such file. */
  shared: boolean;
  /** The index in its batch of the task in hand. With `NO_TASK`, notes only show that time has not stopped. */
  task: number;
  /** Notes that a unit's code is about to run, for the literal at a span. */
  enter(unit: number, at: Span): void;
  /** Notes that no unit's code is running, so that no time is held against one. */
  rest(): void;
}

export const NO_TASK = -1;

export const progress: Progress = {
  shared: false,
  task: 0,

  enter(unit, { start, end }) {
    if (!this.shared || (this.task === NO_TASK && notedAt === (notedAt = Date.now()))) return;
    record[PROGRESS.tick]++;
    record[PROGRESS.task] = this.task;
    record[PROGRESS.unit] = unit;
    record[PROGRESS.start] = start;
    record[PROGRESS.end] = end;
    writeSync(PROGRESS.fd, record, 0, record.byteLength, 0);
  },

  rest() {
    this.task = notedAt = 0;
    this.enter(0, { start: 0, end: 0 });
  },
};
