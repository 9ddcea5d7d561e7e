"use literals";
import type { Even } from "../../types.ts";

const p: Promise<Even> = Promise.resolve(2);
export const x = await p;
