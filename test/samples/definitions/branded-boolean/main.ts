"use literals";
import type { Yes } from "./yes.ts";

export const a: Yes = true;
export const b: Yes = false;
