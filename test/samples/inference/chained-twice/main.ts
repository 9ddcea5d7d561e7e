"use literals";
import type { Even } from "../../types.ts";

const none = undefined as Even | undefined;
const first = <T>(a: T, _b: T) => a;

const y = none ?? 0;
const z = first(0, y);
export const x = z.add(2);
