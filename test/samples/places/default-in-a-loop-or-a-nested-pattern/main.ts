"use literals";
import type { Duration } from "../../types.ts";

const rows: { wait?: Duration; retry?: { after?: Duration } }[] = [{}];
export const x: unknown[] = [];
for (const { wait = "1s" } of rows) x.push(wait);
const { retry: { after = "2s" } = {} } = rows[0];
x.push(after);
for (const { wait = "never" } of rows) x.push(wait);
