"use literals";
import type { Duration } from "../../types.ts";

const BASE = { short: "1s", long: "9s" } as const;
const WAITS = { ...BASE, long: "2s" } as const;
const FIRST = ["0s"] as const;
const STEPS = [...FIRST, "3s"] as const;
const FROZEN = Object.freeze({ wait: "4s" });
class Limits {
  static readonly wait = "5s";
}
namespace Defaults {
  export const wait = "6s";
}
const NESTED = { inner: { wait: "7s" } } as const;
const { wait } = NESTED.inner;

export const x: Duration[] = [WAITS.short, WAITS.long, STEPS[1], FROZEN.wait, Limits.wait, Defaults.wait, wait];
