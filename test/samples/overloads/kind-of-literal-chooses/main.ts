"use literals";
import type { Duration, Even, Port } from "../../types.ts";

function f(a: Duration, b: number): unknown;
function f(a: Port, b: Even): unknown;
function f(...all: unknown[]) {
  return all;
}

export const all = [f(80, 2), f("1s", 3)];
