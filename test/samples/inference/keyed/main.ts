"use literals";
import type { Even } from "../../types.ts";

type Events = { even: Even; plain: number };

export const x = (<K extends keyof Events>(_: K, v: Events[K]) => v)("even", 2);
