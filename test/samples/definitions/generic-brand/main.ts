"use literals";
import type { Length } from "../generic.ts";

export const x: Length<2> = "a";
