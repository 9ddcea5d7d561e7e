"use literals";
import type { Even } from "../../types.ts";

function f(a: Even): unknown;
function f(a: number): unknown;
function f(...all: unknown[]) {
  return all;
}

export const x = f(3);
