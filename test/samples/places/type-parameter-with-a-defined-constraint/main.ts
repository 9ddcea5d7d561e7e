"use literals";
import type { Port } from "../../types.ts";

const fallback = <T extends Port>() => 80 as T;
function secure<K extends "from" | "to">(route: { from: Port; to: Port }, key: K) {
  route[key] = 443;
  return route[key];
}
export const x = [secure({ from: fallback(), to: fallback() }, "to"), 80 as Port];
