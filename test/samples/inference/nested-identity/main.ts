"use literals";
import { Even } from "../../types.ts";

const id = <T>(v: T) => v;
const typed = new Even(0);
const first = <T>(a: T, _b: T) => a;

export const x = first(id(2), typed);
