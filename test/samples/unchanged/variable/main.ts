"use literals";
import type { Port } from "../../types.ts";

let changing = 0;
export const x = changing as Port;
