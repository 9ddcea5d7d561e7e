"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);
const first = <T>(a: T, _b: T) => a;

const y = first(0, typed);
export const x = y.add(2);
