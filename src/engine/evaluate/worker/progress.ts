import { writeSync } from "node:fs";
import type { Span } from "../../model.ts";
import { PROGRESS } from "../protocol.ts";

const record = new Int32Array(PROGRESS.length);

export const progress: { shared: boolean; task: number; enter(unit: number, at: Span): void; rest(): void } = {
  /** Off on the main thread, which runs the built-in macros and has no such file. */
  shared: false,
  task: 0,

  /** Notes that a unit's code is about to run, for the literal at a span. */
  enter(unit: number, { start, end }: Span): void {
    if (!this.shared) return;
    record[PROGRESS.tick]++;
    record[PROGRESS.task] = this.task;
    record[PROGRESS.unit] = unit;
    record[PROGRESS.start] = start;
    record[PROGRESS.end] = end;
    writeSync(PROGRESS.fd, record, 0, record.byteLength, 0);
  },

  /** Notes that no unit's code is running, so that no time is held against one. */
  rest(): void {
    this.enter(0, { start: 0, end: 0 });
  },
};
