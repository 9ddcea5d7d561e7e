"use literals";
import type { Code } from "./code.ts";

const given: { codes?: Code | Code[] } = {};
const second = <T>(_first: T, rest: T | T[]) => rest;
const first: Code[] = ["c"];

export const cast = ["a"] as Code | Code[];
export const offered = given.codes ?? ["b"];
export const joined = first.concat("d", ["e"]);
export const flat: Code[] = first.flatMap(() => ["f"]);
export const inferred = second(first[0], ["g"]);
export const either = ["h"] as Code | Code[] | string[];
