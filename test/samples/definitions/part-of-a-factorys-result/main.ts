"use literals";
import type { Picked, Taken } from "./units.ts";

export const x = [1 as Taken, 1 as Picked];
