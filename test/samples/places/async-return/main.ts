"use literals";
import type { Even } from "../../types.ts";

async function f(): Promise<Even> {
  return 2;
}
export const x = await f();
