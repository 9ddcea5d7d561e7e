import { writeSync } from "node:fs";
import type { Span } from "../../../model/span.ts";
import { PROGRESS } from "../protocol.ts";

const record = new Int32Array(PROGRESS.length);
/** Off on the main thread, which runs the built-in macros and has no such file. */
let shared = false;

/** Notes which task of its batch this process has in hand. */
export function startTask(index: number): void {
  shared = true;
  record[PROGRESS.task] = index;
}

/**
 * Notes that a unit's code is about to run, for the literal at a span, where the engine can read it if this process
 * hangs or dies. Unit 0 says that no unit's code is running, so that no time is held against one.
 */
export function noteRunning(unit: number, { start, end }: Span = { start: 0, end: 0 }): void {
  if (!shared) return;
  record[PROGRESS.tick]++;
  record[PROGRESS.unit] = unit;
  record[PROGRESS.start] = start;
  record[PROGRESS.end] = end;
  writeSync(PROGRESS.fd, record, 0, record.byteLength, 0);
}
