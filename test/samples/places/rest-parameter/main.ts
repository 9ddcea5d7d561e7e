"use literals";
import type { Even } from "../../types.ts";

export const x = ((...all: Even[]) => all[1])(0, 2);
