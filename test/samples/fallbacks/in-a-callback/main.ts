import type { Duration } from "../../types.ts";

const jobs: { wait?: Duration }[] = [{}, { wait: "1s" }];
export const x = jobs.map(({ wait }) => wait || "9s");
