"use literals";
import type { Cents } from "../../cents.ts";
import type { Even } from "../../types.ts";

export const cast = (function () { return 0.5; })() as Cents;
export const awaited: Even = await (async () => 6)();
