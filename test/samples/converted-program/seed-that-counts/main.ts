"use literals";
import type { Duration } from "../../types.ts";

const waits: Duration[] = ["1s", "2m"];
const isLong = (wait: Duration, limit: Duration) => wait > limit;
export const x = waits.reduce((long, wait) => long + Number(isLong(wait, "5s")), 100);
