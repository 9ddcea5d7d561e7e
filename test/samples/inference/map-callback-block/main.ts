"use literals";
import type { Even } from "../../types.ts";

const all: Even[] = ["a"].map((text) => {
  return text ? 2 : 4;
});
export const x = all[0];
