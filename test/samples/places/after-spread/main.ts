"use literals";
import type { Even } from "../../types.ts";

const take = (e: Even) => e;

// oxlint-disable-next-line no-useless-spread
export const x = ((...all: Even[]) => all[1])(...[take(0)], 2);
