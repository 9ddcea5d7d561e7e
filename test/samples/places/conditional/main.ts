"use literals";
import type { Even } from "../../types.ts";

const yes = Date.now() > 0;

export const x: Even = yes ? 2 : 4;
