"use literals";
import type { Even, Port } from "../../types.ts";

export const six = 6,
  a: Even = six,
  b: Port = six;
