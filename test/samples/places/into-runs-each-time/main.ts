"use literals";
import type { Even } from "../../types.ts";

const make = (): Even => 2;
export const same = make() === make();
