"use literals";
import type { Port } from "../../types.ts";

function f(o: { port: Port }): unknown;
function f(o: { path: string; port: number }): unknown;
function f(a: string): unknown;
function f(...all: unknown[]) {
  return all;
}

f({ port: 80 });
f({ path: "/", port: 0 });
