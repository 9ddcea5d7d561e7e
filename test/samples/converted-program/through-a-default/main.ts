"use literals";
import type { Duration } from "../../types.ts";

const both = <T>(a: T, b: T) => [a, b];
const options: { wait?: Duration } = {};
const { wait = "1s" } = options;
export const x = both(wait, "2s");
