"use literals";
import type { Even } from "../../types.ts";

const id = <T>(v: T) => v;

export const x: Even = id(2);
