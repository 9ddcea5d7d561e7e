"use literals";
import type { Port } from "../../types.ts";

export const a: Port = 60e3;
export const b: Port = 80.0;
