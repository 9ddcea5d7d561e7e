import type { x } from "settings";

export type X = typeof x;
