"use literals";
import type { Even } from "../../types.ts";

export const x = await (async () => {
  const local: Even = 2;
  return local;
})();
