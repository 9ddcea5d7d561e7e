"use literals";
import type { Cents } from "../../cents.ts";

const log = <A extends unknown[]>(...all: A) => all;
const last = <A extends unknown[], L>(...all: [...A, L]) => all.at(-1);
const prices: Cents[] = [0.5];

export const logged = log(...prices, 3, "done", -1);
export const final = last(...prices, 3);
export const bound = log.call(undefined, ...prices, 3);
