"use literals";
import type { Even, Port } from "../../types.ts";

export const a: Port = 70000;
export const b: Port = 80.5,
  c: Port = "80";
export const d: Port | Even = 2;
export const e: Port[] = [1, -1];
export const f = 0 as Port;
export const g: Port = 7 / 2;
