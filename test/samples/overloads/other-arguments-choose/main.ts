"use literals";
import type { Duration, Even, Port } from "../../types.ts";

function f(a: Even, b: string): unknown;
function f(a: number, b: number): unknown;
function f(a: Port, b: boolean): unknown;
function f(a: Duration): unknown;
function f(...all: unknown[]) {
  return all;
}

export const all = [f(2, "x"), f(3, 3), f(80, true), f("5s")];
