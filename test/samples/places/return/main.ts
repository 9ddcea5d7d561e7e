"use literals";
import type { Even } from "../../types.ts";

function f(): Even {
  return 2;
}
export const x = f();
