import type { Code } from "../code.ts";

export const a: Code = 10;
