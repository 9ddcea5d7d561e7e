"use literals";
import type { Even } from "../../types.ts";

const yes = Date.now() > 0;

// oxlint-disable-next-line no-useless-spread
const o: { a?: Even } = { ...(yes ? { a: 2 } : {}) };
export const x = o.a;
