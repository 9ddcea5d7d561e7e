"use literals";
import type { Even } from "../../types.ts";

const y: Even | undefined = 2;
export const x = y.add(0);
