import { type OutputCheck, outputIssues } from "./check-output.ts";
import { runInput } from "./run-input.ts";
import type { Schema, SchemaResult } from "./schema.ts";
import { finish } from "./steps.ts";

/** A schema's output for some input. What passes only through a fallback, or loses a key, has issues instead. */
export const runAsInput = (schema: Schema, data: unknown): SchemaResult | Promise<SchemaResult> =>
  finish(runInput(schema, data));

/** What a schema says of data that is meant as its output. */
export const checkAsOutput = (schema: Schema, data: unknown): OutputCheck | Promise<OutputCheck> =>
  finish(outputIssues(schema, data));
