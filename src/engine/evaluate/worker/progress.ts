import { writeSync } from "node:fs";
import type { Span } from "../../model.ts";
import { PROGRESS } from "../protocol.ts";

const record = new Int32Array(PROGRESS.length);

export const progress: { task: number; enter(unit: number, at: Span): void; rest(): void } = {
  task: 0,

  /** Notes that a unit's code is about to run, for the literal at a span. */
  enter(unit: number, { start, end }: Span): void {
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
