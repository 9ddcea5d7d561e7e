"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);
const first = <T>(a: T, _b: T) => a;

export const x = first({ a: 2 }, { a: typed }).a;
