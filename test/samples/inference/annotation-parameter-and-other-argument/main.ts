"use literals";
import { NonZeroI8 } from "unplugin-literals/std";

const same = <T>(a: T, b: T) => [a, b];
const three: NonZeroI8 = 3;
const result = three.saturatingMul(2);
const six = 6;
export const seen = same(result, six).map((n) => n instanceof NonZeroI8 && n.get());
