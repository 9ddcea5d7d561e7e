"use literals";
import type { Duration } from "../../types.ts";

function wait(until: boolean): boolean;
function wait(time: Duration): Duration;
function wait(given: unknown) { return given; }
export const x = wait((await Promise.resolve("2s")));
