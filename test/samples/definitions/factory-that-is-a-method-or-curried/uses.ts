export type { ByObject } from "./by-object.ts";
export type { ByClass } from "./by-class.ts";
export type { ByCurrying } from "./by-currying.ts";
