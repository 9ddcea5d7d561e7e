import type { Port } from "../../types.ts";

export const outside = 1 as Port;
export function f(a: Port = 2) {
  "use literals";
  const b: Port = 3;
  return [a, b, (): Port => 4];
}
export const g = () => {
  'use literals';
  return 5 as Port;
};
export function h() {
  return 6 as Port;
}
