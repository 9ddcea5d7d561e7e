"use literals";
import type { Even } from "../../types.ts";

// oxlint-disable-next-line no-new-array
export const x = new Array<Even>(1).fill(2)[0];
