"use literals";
import type { Duration } from "../../types.ts";

// oxlint-disable-next-line unicorn/no-useless-spread
export const x: Set<Duration> = [...["1s"], "2s"];
