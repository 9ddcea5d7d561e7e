"use literals";
import type { Id as A } from "./a.ts";
import type { Id as B } from "./b.ts";

export const a: A = 0,
  b: B = 0;
