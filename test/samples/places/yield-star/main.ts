"use literals";
import type { Even } from "../../types.ts";

function* f(): Generator<Even> {
  yield* [2];
}
export const [x] = f();
