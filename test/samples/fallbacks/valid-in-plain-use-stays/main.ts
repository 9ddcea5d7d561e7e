import type { Duration } from "../../types.ts";

const job: { wait?: Duration } = {};
const log = (entry: unknown) => entry;
export const template = `waits ${job.wait ?? "5s"}`;
export const sum = "waits " + (job.wait ?? "5s");
export const argument = log(job.wait ?? "5s");
export const annotated: string | number = job.wait ?? "5s";
