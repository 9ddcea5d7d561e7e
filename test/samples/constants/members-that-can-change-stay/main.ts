"use literals";
import type { Duration } from "../../types.ts";

const inner = { wait: "1s" };
const FROZEN = Object.freeze({ inner });
inner.wait = "2s";
const COPY = { ...inner } as const;

export const x: Duration[] = [FROZEN.inner.wait, COPY.wait];
