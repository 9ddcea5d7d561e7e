"use literals";
import type { Port } from "../../types.ts";

export const x: (boolean | Port)[] = [0.1 + 0.2 > 0.3, !(7 / 2)];
