"use literals";
import type { Port } from "../../types.ts";

const cast = 0 as unknown as Port;
export const x: Port = cast;
